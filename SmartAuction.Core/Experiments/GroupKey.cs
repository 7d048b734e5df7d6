using System.Globalization;

namespace SmartAuction.Experiments;

/// <summary>A row's values in the columns grouped by. Keys are equal when their text is, so 5 and '5' share a group.</summary>
internal sealed class GroupKey : IEquatable<GroupKey>
{
    private readonly string[] _texts;

    public GroupKey(MetricRow row, IReadOnlyList<string> columns)
    {
        Values = new NamedValues(columns.Select(column => KeyValuePair.Create(column, MetricColumns.TryGet(row, column, out object? value) ? value : null)));
        _texts = [.. Values.Select(pair => MetricColumns.Text(pair.Value))];
    }

    /// <summary>Column by column: numbers in numeric order, then other text in ordinal order.</summary>
    public static IComparer<GroupKey> Order { get; } = Comparer<GroupKey>.Create(
        (first, second) => first._texts.Zip(second._texts, CompareTexts).FirstOrDefault(order => order != 0));

    public IReadOnlyList<KeyValuePair<string, object?>> Values { get; }

    public bool Equals(GroupKey? other) => other is not null && _texts.AsSpan().SequenceEqual(other._texts);

    public override bool Equals(object? obj) => Equals(obj as GroupKey);

    public override int GetHashCode() => _texts.Aggregate(0, HashCode.Combine);

    private static int CompareTexts(string first, string second) =>
        AsNumber(first).CompareTo(AsNumber(second)) is not 0 and int order ? order : string.CompareOrdinal(first, second);

    private static double AsNumber(string text) =>
        double.TryParse(MetricRowParser.Delocalize(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.PositiveInfinity;
}
