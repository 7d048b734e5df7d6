using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Reads a grid with buyers down the side and items across the top, or the other way round. An empty cell is no bid.
/// The facts of what runs down have columns, and those of what runs across have rows.
/// </summary>
internal sealed class GridReader(ColumnMap columns, GridColumns grid, MarketReading reading, NumberStyle style)
    : TableReader(columns, grid.Roles, reading, style)
{
    private static readonly Cause AmountAsNote = new(
        "AmbiguousColumn", "is in a column of notes. If the column is an item, rename it; otherwise pass over it with -IgnoreColumn.");

    private readonly GridLabels _labels = new(columns, grid, reading.Builder);
    private readonly Field[] _columnFacts = [.. columns.Sets[0].Fields.Where(field => field != grid.Down)];
    private readonly List<(int Column, int Index)> _across = [];
    private readonly SortedSet<int> _itemsWithZero = [];
    private readonly Tally _figures = new();
    private string _waysToRead = "";

    protected override void Begin(Place header)
    {
        Reading.Units.Add(Field.Bid, "", header, isNamed: false);
        Dictionary<int, int> columnOf = [];
        IdReader ids = Reading.IdsOf(grid.Across);
        foreach (int column in grid.Bids)
        {
            string? spelt = grid.FormIdOf(column) ?? (Columns.Header.IsGiven ? Columns.Header[column] : null);
            if (grid.FormIdOf(column) is null && _labels.RefusesColumn(Columns.Header[column], header))
            {
                continue;
            }

            int index = spelt is null ? IndexOf(ids, column, header) : ids.IndexOf(Encoding.UTF8.GetBytes(spelt), null, column, header);
            _across.Add((column, index));
            if (index != IdTable.Refused && !columnOf.TryAdd(index, column))
            {
                Builder.Warnings.Add($"{header}: {FaultLog.Quote(Columns.Header[column])} heads columns {columnOf[index] + 1} and {column + 1}, "
                    + $"which were read as one {grid.Across.ToString().ToLowerInvariant()}. If they are two, rename one.");
            }
        }
    }

    protected override void ReadRow(Place place)
    {
        RefuseStrays(place);
        string label = Table.Text(grid.Labels);
        if (Array.FindAll(grid.RowFacts, fact => Columns.Match.Choices.LabelsRow(label, fact)) is [Field fact, ..])
        {
            ReadFactRow(fact, label, place);
        }
        else if (!_labels.RefusesRow(label, place) && !PassesFigures(label, place))
        {
            ReadBids(place);
        }
    }

    protected override void End()
    {
        _labels.Report();
        _figures.Report(Reading.Unread, "Rows of figures were not read", $"{_waysToRead}Delete them, or rename any that is an id.");
        foreach (string header in grid.Sorted[GridColumns.Role.DoubtfulBids].Select(Columns.Header.NameOf))
        {
            Builder.Warnings.Add($"{Columns.Place}: {FaultLog.Quote(header)} was read as bids, but its numbers could be about the buyers. "
                + $"If it holds something else, name it with -Column or add -IgnoreColumn {Wildcards.For(header)}. "
                + "If it is on sale, give it a reserve.");
        }

        Tally couldWin = new();
        foreach (int item in _itemsWithZero.Where(item => !Builder.HasReserve(item)))
        {
            couldWin.Add(FaultLog.Quote(Builder.Items[item]));
        }

        couldWin.Report(
            Builder.Warnings,
            $"{Columns.Source.Origin.Name}: 0 was read as no bid, on items that have no reserve",
            "Empty those cells. To bid 0, give the bids as rows.");
    }

    private void ReadFactRow(Field fact, string label, Place place)
    {
        _labels.HasFactRow = true;
        if (fact.Rule().Type == FieldType.Amount)
        {
            SeeUnitIn(label, fact, place);
            if (HeaderNames.NamesScale(label) && !Columns.Match.Choices.Named.ContainsKey(fact))
            {
                Builder.Faults.Add(place, null, label, AmountUnits.OwnScale(fact, label));
            }
        }

        _across.ForEach(cell => ReadFact(fact, cell.Index, cell.Column, place));
    }

    private bool PassesFigures(string label, Place place)
    {
        bool passes = HeaderNames.IsAmong(label, HeaderRules.Figures) && !Reading.IdsOf(grid.Down).Ids.Knows(Id(grid.Labels));
        if (passes && !IsTurnedOff(label))
        {
            _figures.Add($"{FaultLog.Quote(label)} ({place})");
            _waysToRead += TwoReadings.Of(label, grid.RowFacts);
        }

        return passes;
    }

    private bool IsTurnedOff(string label) =>
        Array.Exists(grid.RowFacts, fact => Columns.Match.Choices.Named.GetValueOrDefault(fact) == "" && HeaderNames.MayHold(label, fact));

    private void ReadBids(Place place)
    {
        int own = IndexOf(Reading.IdsOf(grid.Down), grid.Labels, place);
        foreach (Field fact in _columnFacts)
        {
            ReadFact(fact, own, Columns.Sets[0][fact], place);
        }

        Details.Read(grid.Down, own, place, Id(Columns.Sets[0][Field.Seller]));
        foreach ((int column, int other) in _across)
        {
            (int buyer, int item) = grid.Down == Field.Buyer ? (own, other) : (other, own);
            if (Table[column] is [] || (Table[column] is not [>= (byte)'0' and <= (byte)'9', ..] && CellWords.IsUnusedBid(Table.Text(column))))
            {
                continue;
            }

            if (IsWithdrawn)
            {
                Withdraw(buyer, item, column, place);
            }
            else if (Amounts.Read(column, Columns.Header[column], Field.Bid, place) is var amount && amount != ExactAmount.Zero)
            {
                Builder.AddBid(buyer, item, amount, ExactAmount.Missing, BidTerms.Plain, place);
            }
            else if (item != IdTable.Refused)
            {
                _itemsWithZero.Add(item);
            }
        }
    }

    private void RefuseStrays(Place place)
    {
        foreach (int column in grid.Sorted[GridColumns.Role.Notes].Where(column => WrittenAmount.IsAmount(Table.Text(column))))
        {
            Builder.Faults.Add(place, Columns.Header[column], Table.Text(column), AmountAsNote);
        }

        foreach (int column in grid.Sorted[GridColumns.Role.Unheaded].Where(column => !Table[column].IsEmpty))
        {
            Builder.Faults.Add(place, null, Table.Text(column), new Cause(
                "MissingField",
                $"is in column {column + 1}, which has no {grid.Across.ToString().ToLowerInvariant()} above it "
                + $"in {Columns.Place.SeenFrom(place)}. Give it a header, or add -IgnoreColumn 'column {column + 1}'."));
        }
    }
}
