using System.Collections.ObjectModel;

namespace SmartAuction.Markets;

/// <summary>What describes an item, a buyer or a seller: text by the header of its column, in any case. It never affects a sale.</summary>
public sealed class AuctionDetails : ReadOnlyDictionary<string, string>
{
    /// <summary>Copies the entries.</summary>
    /// <exception cref="ArgumentException">Two headers differ only in case.</exception>
    public AuctionDetails(IEnumerable<KeyValuePair<string, string>> entries)
        : base(new Dictionary<string, string>(entries, StringComparer.OrdinalIgnoreCase))
    {
    }

    internal static AuctionDetails None { get; } = new([]);

    /// <summary>Whether the other has the same entries, in any order.</summary>
    public override bool Equals(object? obj) =>
        obj is AuctionDetails other && other.Count == Count && this.All(entry => other.GetValueOrDefault(entry.Key) == entry.Value);

    /// <inheritdoc/>
    public override int GetHashCode() => Values.Aggregate(0, (hash, text) => hash ^ StringComparer.Ordinal.GetHashCode(text ?? ""));

    /// <summary>The entries on one line.</summary>
    public override string ToString() => string.Join("; ", this.Select(entry => $"{entry.Key}: {entry.Value}"));
}
