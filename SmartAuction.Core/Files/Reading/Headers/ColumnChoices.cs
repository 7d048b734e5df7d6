using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>What -Column, -Header and -IgnoreColumn say about a table's columns.</summary>
internal sealed record ColumnChoices
{
    private readonly IReadOnlyList<string> _ignored;

    public ColumnChoices(MarketFileOptions options)
    {
        Named = options.NamedColumns();
        Header = options.Header?.Select(name => IdText.Trim(name ?? "")).ToArray();
        _ignored = options.IgnoreColumns ?? [];
    }

    /// <summary>A header or a position for each field that -Column has. It is empty for a field that is turned off.</summary>
    public Dictionary<Field, string> Named { get; private init; }

    /// <summary>The header of a table of bids that has none.</summary>
    public string[]? Header { get; }

    public static int? PositionIn(string choice) =>
        int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out int position) && position > 0 ? position : null;

    public static string Suggest(Field field, string header) => $"-Column @{{ {field} = {Wildcards.Literal(header)} }}";

    /// <summary>A position is that of one table only, so the bids leave a fact's position to the table that lists its owners.</summary>
    public ColumnChoices WithoutPositionsOf(IEnumerable<Field> facts) =>
        this with { Named = Named.Where(choice => !facts.Contains(choice.Key) || PositionIn(choice.Value) is null).ToDictionary() };

    public ColumnChoices Without(Field field) => this with { Named = Named.Where(choice => choice.Key != field).ToDictionary() };

    public bool Hides(string header) => Wildcards.Hides(_ignored, header) || VersionColumn.Is(header);

    public bool Dismisses(string header) => Wildcards.Dismisses(_ignored, header) || VersionColumn.Is(header);

    /// <summary>Whether a column with this header is passed over in any table.</summary>
    public bool IsNeverRead(string header) =>
        !Named.Values.Contains(header, StringComparer.OrdinalIgnoreCase)
        && !HeaderRules.Fields.Any(rule => HeaderNames.IsKnown(HeaderText.Key(header), rule.Field))
        && (Dismisses(header) || HeaderNames.IsDescriptive(header));

    /// <summary>Whether a grid's row with this label holds the fact.</summary>
    public bool LabelsRow(string label, Field fact) => Named.TryGetValue(fact, out string? given)
        ? given.Length > 0 && given.Equals(label, StringComparison.OrdinalIgnoreCase)
        : HeaderNames.IsSynonym(HeaderText.Key(label), fact);
}
