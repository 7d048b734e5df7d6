using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Sorts a grid's columns. Any header can be an id, so one that may be something else is judged by its cells too.</summary>
internal sealed class GridColumns
{
    private const int HighestSeat = 99;
    private const int HighestUsualSeat = 30;

    private readonly ColumnMap _grid;
    private readonly HeaderRow _header;
    private readonly string?[] _formIds;
    private readonly bool _isForm;

    public GridColumns(ColumnMap grid, MarketReading reading, CancellationToken cancellation)
    {
        _grid = grid;
        _header = grid.Header;
        Down = grid.Kind.Fields[0];
        Across = Down == Field.Buyer ? Field.Item : Field.Buyer;
        RowFacts = TableKind.Of(Across).Fields[1..];
        Labels = grid.Sets[0].Has(Down) ? grid.Sets[0][Down] : FindLabels();
        _formIds = [.. Enumerable.Range(0, _header.Width).Select(column => column == Labels ? null : FormId(_header[column]))];
        _isForm = Array.Exists(_formIds, id => id is not null);

        int[] facts = [.. grid.Used.Select(used => used.Column).Except([Labels])];
        int[] open = [.. Enumerable.Range(0, _header.Width).Except([Labels, grid.CurrencyColumn, .. facts, .. grid.Match[Field.Status]])];
        IdTable listed = reading.IdsOf(Across).Ids;
        int[] unsure = Array.FindAll(open, column => MayBeNoId(column) && !listed.Knows(Encoding.UTF8.GetBytes(_header[column])));
        Dictionary<int, ColumnProfile> profiles = ColumnProfile.Of(grid, unsure, Labels, RowFacts, cancellation);
        foreach (int column in open)
        {
            Sorted[Sort(column, profiles.GetValueOrDefault(column))].Add(column);
        }

        Bids = [.. Sorted[Role.Bids].Concat(Sorted[Role.DoubtfulBids]).Order()];
        int[] times = [.. grid.Match[Field.Time].Except(Bids)];
        int[] unread = [.. Sorted[Role.Unread].Where(column => !ColumnRoles.IsDismissed(grid, column))];
        int[] details = [.. Sorted[Role.PassedOver].Concat(Sorted[Role.Notes]).Where(column => _formIds[column] is null).Order()];
        Roles = new ColumnRoles([Labels], [.. facts, .. Bids, .. Sorted[Role.Unheaded]], times, unread, details);
    }

    public enum Role
    {
        Bids,

        /// <summary>Read as bids, with a warning.</summary>
        DoubtfulBids,

        /// <summary>Passed over, but an amount in it is a fault.</summary>
        Notes,

        /// <summary>Anything in it is a fault.</summary>
        Unheaded,
        Unread,
        PassedOver,
    }

    /// <summary>Buyer or Item: what the rows are.</summary>
    public Field Down { get; }

    /// <summary>Buyer or Item: what the columns of bids are.</summary>
    public Field Across { get; }

    /// <summary>The facts that have a row, because they are about what runs across.</summary>
    public Field[] RowFacts { get; }

    /// <summary>The column that says what each row is.</summary>
    public int Labels { get; }

    public int[] Bids { get; }

    public ColumnRoles Roles { get; }

    public Dictionary<Role, List<int>> Sorted { get; } = Enum.GetValues<Role>().ToDictionary(role => role, _ => new List<int>());

    /// <summary>The id in a form's header such as "Your bids [Clock]"; null for any other column.</summary>
    public string? FormIdOf(int column) => _formIds[column];

    private string? FormId(string header)
    {
        int bracket = header.IndexOf('[', StringComparison.Ordinal);
        bool isAnswer = bracket >= 0 && header.EndsWith(']') && bracket < header.Length - 2
            && (_grid.Match[Field.Time].Length > 0 || HeaderText.Parts(header[..bracket]).Exists(HeaderRules.BidQuestion.Contains))
            && !HeaderNames.IsDescriptive(header[..bracket]) && !HeaderNames.IsKnown(HeaderText.Key(header), Field.Time);
        return isAnswer ? IdText.Trim(header[(bracket + 1)..^1]) : null;
    }

    // A form puts its own columns first: when the answer came, and perhaps its number.
    private int FindLabels()
    {
        int first = _header.IsGiven ? 0 : GridHeader.FirstFilledColumn(_grid.Source.Preview().SkipWhile(_grid.Source.IsDirective));
        int[] times = _grid.Match[Field.Time];
        bool isForm = times.Contains(first) || FormId(_header[first]) is not null
            || (times.Length > 0 && HeaderNames.IsSerial(_header[first]));
        int Find(string[] keys) => Array.FindIndex(_header.Cells, cell => HeaderNames.IsAmong(cell, keys) && !_grid.Match.Choices.Hides(cell));
        IEnumerable<int> likeliest = isForm ? [Find(HeaderRules.PersonNames), Find(HeaderRules.Emails), first, first + 1] : [];
        return likeliest.FirstOrDefault(column => column >= 0 && !times.Contains(column), first);
    }

    private bool MayBeNoId(int column) => _header[column] is { Length: > 0 } header && _formIds[column] is null
        && (HeaderNames.IsDescriptive(header) || _grid.Match[Field.Time].Contains(column) || HeaderNames.IsKnown(HeaderText.Key(header), Down)
            || HeaderNames.IsAmong(header, [.. HeaderRules.Figures, .. HeaderRules.SeatsOrWares, .. HeaderRules.FundsOrWares]));

    private Role Sort(int column, ColumnProfile? profile)
    {
        string header = _header[column];
        ColumnChoices choices = _grid.Match.Choices;
        if (choices.Hides(_header.NameOf(column)) || (_formIds[column] is { } id && choices.Hides(id)))
        {
            return Role.PassedOver;
        }

        if (header.Length == 0 || _formIds[column] is not null)
        {
            return header.Length == 0 ? Role.Unheaded : Role.Bids;
        }

        if (_isForm)
        {
            return HeaderNames.IsDescriptive(header) || _grid.IsRead(column) ? Role.PassedOver : Role.Unread;
        }

        return profile is null or { HasFact: true } ? Role.Bids : SortByCells(column, profile);
    }

    private Role SortByCells(int column, ColumnProfile cells)
    {
        string header = _header[column];
        string key = HeaderText.Key(header);
        bool isPhone = HeaderText.Parts(header).Exists(HeaderRules.Phones.Contains);
        bool isTime = _grid.Match[Field.Time].Contains(column);
        if (HeaderRules.Notes.Contains(key))
        {
            return Role.Notes;
        }

        // "No. 12" is a lot.
        bool isSerial = HeaderNames.IsSerial(header) && !header.Any(char.IsDigit);
        if (isSerial || HeaderNames.IsSynonym(key, Down) || HeaderRules.AddressNumbers.Contains(key)
            || (isPhone && cells.HasPhoneNumber) || (isTime && (cells.HasLongNumber || key is not ("time" or "date"))))
        {
            return Role.PassedOver;
        }

        bool isContact = HeaderNames.IsAmong(header, [.. HeaderRules.PersonNames, .. HeaderRules.Emails]);
        if (cells.Amounts == 0 && (cells.Texts > 0 || isContact) && HeaderNames.IsDescriptive(header))
        {
            return Role.PassedOver;
        }

        if (HeaderRules.Figures.Contains(key) || cells.Texts > cells.Amounts || (isPhone && cells.HasLongNumber))
        {
            return Role.Unread;
        }

        // What is known of every buyer comes before the items, or is too small for a bid.
        bool leadsInFull = Sorted[Role.Bids].Count == 0 && !cells.HasGaps;
        bool isDoubtful = HeaderRules.SeatsOrWares.Contains(key)
            ? cells.Amounts > 0 && cells.LargestWhole <= (leadsInFull ? HighestSeat : HighestUsualSeat)
            : (HeaderRules.FundsOrWares.Contains(key) && !cells.HasGaps) || (HeaderRules.Phones.Contains(key) && leadsInFull);
        return isDoubtful && !_grid.Match.Choices.Dismisses(header) ? Role.DoubtfulBids : Role.Bids;
    }
}
