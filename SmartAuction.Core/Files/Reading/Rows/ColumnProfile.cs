using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>What a grid's column holds, which tells a Phone that is on sale from one that is a way to reach the buyer.</summary>
internal sealed class ColumnProfile
{
    private const int LocalPhoneDigits = 7;
    private const int FullPhoneDigits = 10;

    public int Amounts { get; private set; }

    public int Texts { get; private set; }

    /// <summary>Whether a cell has as many digits as a phone number, a date or a very large bid.</summary>
    public bool HasLongNumber { get; private set; }

    /// <summary>Whether such a cell can hardly be a bid.</summary>
    public bool HasPhoneNumber { get; private set; }

    public bool HasGaps { get; private set; }

    /// <summary>Whether a row such as Reserve gives it a fact, as only an item has.</summary>
    public bool HasFact { get; private set; }

    /// <summary>The largest amount, if all are bare digits.</summary>
    public int LargestWhole { get; private set; }

    /// <summary>Reads the whole grid, unless there is no column to look at.</summary>
    public static Dictionary<int, ColumnProfile> Of(
        ColumnMap grid, int[] columns, int labels, Field[] rowFacts, CancellationToken cancellation)
    {
        Dictionary<int, ColumnProfile> profiles = columns.ToDictionary(column => column, _ => new ColumnProfile());
        using Table? table = columns.Length > 0 ? grid.Source.Open() : null;
        int firstLine = grid.Header.Line + (grid.Header.IsGiven ? 0 : 1);
        while (table?.Read() == true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (table.Line >= firstLine && table.Text(labels) is { Length: > 0 } label)
            {
                bool isFactRow = Array.Exists(rowFacts, fact => grid.Match.Choices.LabelsRow(label, fact));
                Array.ForEach(columns, column => profiles[column].Add(table.Text(column), isFactRow));
            }
        }

        return profiles;
    }

    private void Add(string cell, bool isFactRow)
    {
        bool isUnused = CellWords.IsUnusedBid(cell);
        if (isFactRow || isUnused)
        {
            HasFact |= !isUnused;
            HasGaps |= !isFactRow;
            return;
        }

        int digits = cell.Count(char.IsAsciiDigit);
        bool isAmount = WrittenAmount.IsAmount(cell);
        HasLongNumber |= digits >= LocalPhoneDigits;
        HasPhoneNumber |= digits >= FullPhoneDigits || (digits >= LocalPhoneDigits && (!isAmount || cell[0] is '0' or '+'));
        if (isAmount)
        {
            Amounts++;
            bool isWhole = int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out int whole);
            LargestWhole = isWhole ? Math.Max(LargestWhole, whole) : int.MaxValue;
        }
        else
        {
            Texts++;
        }
    }
}
