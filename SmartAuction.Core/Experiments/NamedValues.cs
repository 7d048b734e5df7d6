using System.Collections.ObjectModel;

namespace SmartAuction.Experiments;

/// <summary>Names with values, in order. It compares by content, so that the records that hold it do too.</summary>
internal sealed class NamedValues(IEnumerable<KeyValuePair<string, object?>> pairs) : ReadOnlyCollection<KeyValuePair<string, object?>>([.. pairs])
{
    public static NamedValues None { get; } = new([]);

    public override bool Equals(object? obj) => obj is NamedValues other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}
