using SmartAuction.Accounts;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>How the sale report's tables name items and parties: by id, and with a description or a name where there is one.</summary>
internal sealed class SaleCells(MarketData market)
{
    private const int MostItemsNamed = 20;

    public bool HasUnits => market.UnitsOffered is not null;

    /// <summary>A bare number would read as a count, so it is called a lot.</summary>
    public static string Items(IReadOnlyList<string> ids, IReadOnlyList<int> units) =>
        string.Join(", ", ids.Zip(units, (id, count) => count == 1 ? Lot(id) : $"{Wording.Number(count)} × {Lot(id)}").Take(MostItemsNamed))
        + (ids.Count > MostItemsNamed ? $" and {Wording.Number(ids.Count - MostItemsNamed)} more" : "");

    public static string Lot(string id) => id.Any(char.IsLetter) ? id : $"Lot {id}";

    public T[] IfUnits<T>(T cell) => HasUnits ? [cell] : [];

    public string Item(int item) => Named(market.ItemIds[item], market.DescriptionOf(item));

    public string Buyer(int buyer) => Named(market.BuyerIds[buyer], market.BuyerDetails.IsEmpty ? null : market.ContactOfBuyer(buyer).Name);

    public string Seller(int seller) => market.SellerIds[seller] is { Length: > 0 } id
        ? Named(id, market.SellerDetails.IsEmpty ? null : market.ContactOfSeller(seller).Name)
        : "(not named)";

    private static string Named(string id, string? name) => name is null || name == id ? id : $"{id} · {name}";
}
