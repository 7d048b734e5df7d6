using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>One of a market's tables.</summary>
/// <param name="Names">What its file or sheet may be called; the first is the usual name.</param>
/// <param name="Required">The columns that it must have.</param>
/// <param name="Fields">All the columns that it may have.</param>
internal sealed record TableKind(string[] Names, Field[] Required, Field[] Fields)
{
    public static readonly TableKind Items = new(["items", "item", "lots"], [Field.Item], About(Field.Item));

    public static readonly TableKind Buyers = new(["buyers", "buyer", "bidders"], [Field.Buyer], About(Field.Buyer));

    public static readonly TableKind Sellers = new(["sellers", "seller", "consignors", "vendors"], [Field.Seller], [Field.Seller]);

    public static readonly TableKind Bids = new(["bids", "bid", "offers"], [Field.Buyer, Field.Item, Field.Bid], Enum.GetValues<Field>());

    /// <summary>The columns of a grid that are not items.</summary>
    public static readonly TableKind Grid = new(["bids"], [], [.. Buyers.Fields, Field.Status, Field.Time]);

    /// <summary>The columns that are not buyers, in a grid with items down the side.</summary>
    public static readonly TableKind SidewaysGrid = new(["bids"], [], Items.Fields);

    public string Name => Names[0];

    public bool IsGrid => Required.Length == 0;

    public bool HoldsBids => Required.Length != 1;

    /// <summary>The table that lists the buyers or the items.</summary>
    public static TableKind Of(Field owner) => owner == Field.Item ? Items : Buyers;

    /// <summary>The candidates that are named like this table: those with its usual name if there are any.</summary>
    public T[] Among<T>(IEnumerable<T> candidates, Func<T, string> nameOf) => Names
        .Select(name => candidates.Where(candidate => nameOf(candidate).Trim().Equals(name, StringComparison.OrdinalIgnoreCase)).ToArray())
        .FirstOrDefault(found => found.Length > 0, []);

    /// <summary>Whether a name such as "buyers (1)" or "Products" sounds like this table.</summary>
    public bool Resembles(string name) => HeaderText.Parts(name).Exists(word =>
        Names.Contains(word) || (!HoldsBids && word.EndsWith('s') && HeaderNames.IsKnown(word[..^1], Required[0])));

    private static Field[] About(Field owner) => Array.FindAll(Enum.GetValues<Field>(), field => field.Rule().About == owner);
}
