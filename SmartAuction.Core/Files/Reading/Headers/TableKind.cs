using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>One of a market's three tables.</summary>
/// <param name="Names">What its file or sheet may be called; the first is the usual name.</param>
/// <param name="Required">The columns that it must have.</param>
/// <param name="Fields">All the columns that it may have.</param>
internal sealed record TableKind(string[] Names, Field[] Required, Field[] Fields)
{
    public static readonly TableKind Items = new(["items", "item", "lots"], [Field.Item], [Field.Item, Field.Seller, Field.Reserve]);

    public static readonly TableKind Buyers = new(["buyers", "buyer", "bidders"], [Field.Buyer], [Field.Buyer, Field.Budget, Field.Cap]);

    public static readonly TableKind Bids = new(["bids", "bid", "offers"], [Field.Buyer, Field.Item, Field.Bid], Enum.GetValues<Field>());

    /// <summary>The columns of a grid that are not items.</summary>
    public static readonly TableKind Grid = new(["bids"], [], [Field.Buyer, Field.Budget, Field.Cap]);

    public string Name => Names[0];

    /// <summary>The candidates that are named like this table: those with its usual name if there are any.</summary>
    public T[] Among<T>(IEnumerable<T> candidates, Func<T, string> nameOf) =>
        Names.Select(name => candidates.Where(candidate => nameOf(candidate).Trim().Equals(name, StringComparison.OrdinalIgnoreCase)).ToArray())
            .FirstOrDefault(found => found.Length > 0, []);
}
