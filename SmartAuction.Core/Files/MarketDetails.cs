using System.Net.Mail;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>Finds a description, a name or an e-mail address among a market's details, whatever their columns were called.</summary>
internal static class MarketDetails
{
    /// <summary>Null if the item has none. Notes and estimates are never taken for one, because they may be private.</summary>
    public static string? DescriptionOf(this MarketData market, int item) =>
        First(market.ItemDetails.Of(item).Where(entry => !DetailHeaders.NamesParty(entry.Key)), HeaderRules.Captions);

    public static Contact ContactOfBuyer(this MarketData market, int buyer) => ContactOf(market.BuyerIds[buyer], market.BuyerDetails.Of(buyer));

    public static Contact ContactOfSeller(this MarketData market, int seller) =>
        ContactOf(market.SellerIds[seller], market.SellerDetails.Of(seller));

    private static Contact ContactOf(string id, AuctionDetails details)
    {
        string parts = $"{First(details, HeaderRules.FirstNames)} {First(details, HeaderRules.LastNames)}".Trim();
        string? name = First(details, HeaderRules.PersonNames) ?? (parts.Length > 0 ? parts : First(details, HeaderRules.OtherNames));

        // A form may know its bidders by their address alone.
        IEnumerable<string?> addresses = details
            .Where(entry => DetailHeaders.Bare(entry.Key).Contains("mail", StringComparison.Ordinal))
            .Select(entry => entry.Value)
            .Prepend(First(details, HeaderRules.Emails))
            .Append(id);
        return new Contact(name, addresses.FirstOrDefault(address => MailAddress.TryCreate(address, out _)));
    }

    private static string? First(IEnumerable<KeyValuePair<string, string>> details, string[] keys) => (
        from entry in details
        let rank = Array.IndexOf(keys, DetailHeaders.Bare(entry.Key))
        where rank >= 0
        orderby rank
        select entry.Value).FirstOrDefault();
}
