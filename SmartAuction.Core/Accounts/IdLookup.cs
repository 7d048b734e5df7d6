using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Finds items, buyers or sellers by their ids, spelled exactly.</summary>
internal static class IdLookup
{
    /// <exception cref="AuctionException">An id is unknown.</exception>
    public static int[] Find(AuctionInstance market, string kind, IdList ids, IEnumerable<string> names)
    {
        Dictionary<string, int> indexOf = Enumerable.Range(0, ids.Count).ToDictionary(index => ids[index], StringComparer.Ordinal);
        return [.. names.Distinct().Select(name => indexOf.TryGetValue(name, out int index)
            ? index
            : throw new AuctionException("IdNotFound", $"The market '{market.Name}' has no {kind} {FaultLog.Quote(name)}. Check the spelling."))];
    }
}
