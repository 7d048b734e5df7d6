namespace SmartAuction.Markets;

/// <summary>The details of all items, buyers or sellers. No column is empty, and no two headers differ only in case.</summary>
/// <param name="Columns">Each header, with a text or null for every index.</param>
internal sealed record DetailTable((string Header, string?[] Texts)[] Columns)
{
    public static DetailTable None { get; } = new([]);

    public bool IsEmpty => Columns.Length == 0;

    public AuctionDetails Of(int index) => IsEmpty ? AuctionDetails.None : new(
        from column in Columns
        where column.Texts[index] is not null
        select KeyValuePair.Create(column.Header, column.Texts[index]!));
}
