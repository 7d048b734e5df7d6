using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Checks that a grid's labels are ids. The figures under one that is not would silently become bids.</summary>
internal sealed class GridLabels(ColumnMap columns, GridColumns grid, MarketBuilder builder)
{
    private static readonly Cause Totals = new(
        "InvalidFile",
        "looks like totals or other figures about the bids, which would be read as bids. Delete it, or rename it if it is an id.");

    private readonly Field[] _columnFacts = TableKind.Of(grid.Down).Fields[1..];
    private readonly Dictionary<Field, string> _named = columns.Match.Choices.Named;
    private readonly string _corner = columns.Header[grid.Labels];
    private readonly Tally _perhapsFacts = new();

    /// <summary>Whether a row of facts has shown which way the grid runs.</summary>
    public bool HasFactRow { get; set; }

    public bool RefusesColumn(string label, Place place) => Refuses(label, _columnFacts, grid.RowFacts, place);

    public bool RefusesRow(string label, Place place) => Refuses(label, grid.RowFacts, _columnFacts, place);

    public void Report()
    {
        _perhapsFacts.Report(
            builder.Warnings,
            "Labels that sound like limits were read as buyers or items",
            "If one holds a Reserve, Budget or Cap, name it with -Column.");

        // A corner that says Lot may head the column below it or the row beside it.
        bool isSettled = HasFactRow || _columnFacts.Any(columns.Sets[0].Has) || columns.Match.Named.Contains(grid.Down)
            || builder.Items.IsListed || builder.Buyers.IsListed;
        if (!isSettled && HeaderText.Parts(_corner) is [string first, ..] && HeaderNames.MayHold(first.TrimEnd('s'), Field.Item))
        {
            builder.Warnings.Add($"{columns.Place}: the grid's corner says {FaultLog.Quote(_corner)}, but the rows were read as buyers "
                + $"and the columns as items. If the rows are items, add {ColumnChoices.Suggest(Field.Item, _corner)}. "
                + $"If they are buyers, add {ColumnChoices.Suggest(Field.Buyer, _corner)}.");
        }
    }

    private bool Refuses(string label, Field[] thisWay, Field[] otherWay, Place place)
    {
        string key = HeaderText.Key(label);
        Field[] open = Array.FindAll(thisWay, field => _named.GetValueOrDefault(field) != "");
        Field[] meant = Array.FindAll(open, field => field != Field.Seller && HeaderNames.IsLoose(key, field));
        bool IsMisplaced(Field field) => HeaderNames.IsOwnName(key, field) || (field != Field.Seller && HeaderNames.IsSynonym(key, field));
        Cause? cause = HeaderNames.IsSummary(label) ? Totals
            : Array.Exists(otherWay, IsMisplaced) ? Misplaced()
            : meant.Length > 0 ? Ambiguous(label, meant)
            : null;
        if (cause is not null)
        {
            builder.Faults.Add(place, null, label, cause);
        }
        else if (Array.Exists(open, field => !_named.ContainsKey(field) && !columns.Sets[0].Has(field) && HeaderNames.Suggests(label, field)))
        {
            _perhapsFacts.Add($"{FaultLog.Quote(label)} ({place})");
        }

        return cause is not null;
    }

    private static Cause Ambiguous(string label, Field[] meant) => new(
        "AmbiguousColumn",
        $"could be an id or hold the {string.Join(" or ", meant)}. "
        + $"Name it with {string.Join(" or ", meant.Select(field => ColumnChoices.Suggest(field, label)))}, "
        + "delete it, or rename it if it is an id.");

    private Cause Misplaced() => new(
        "InvalidFile",
        $"would be read as an id, because the rows are {TableKind.Of(grid.Down).Name} and the columns {TableKind.Of(grid.Across).Name}. "
        + $"Transpose the grid, read it the other way with -Column @{{ {grid.Across} = {grid.Labels + 1} }}, or rename this if it is an id.");
}
