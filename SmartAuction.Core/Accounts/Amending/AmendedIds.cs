using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>The items and buyers that one round names, by index.</summary>
internal sealed record AmendedIds(int[] Items, int[] Buyers)
{
    /// <exception cref="AuctionException">An id is unknown, or an earlier round has named it.</exception>
    public static AmendedIds Find(SaleRecord record, IEnumerable<string> items, IEnumerable<string> buyers) => new(
        Find(record, items, record.Market.ItemIds, "item", record.IsWithdrawn, "been withdrawn"),
        Find(record, buyers, record.Market.BuyerIds, "buyer", record.HasDefaulted, "defaulted"));

    private static int[] Find(SaleRecord record, IEnumerable<string> names, IdList ids, string kind, bool[] isDone, string done)
    {
        int[] found = IdLookup.Find(record.Outcome.Instance, kind, ids, names);
        return found.FirstOrDefault(index => isDone[index], -1) is var repeated and >= 0
            ? throw new AuctionException(
                "AlreadyAmended", $"The {kind} {FaultLog.Quote(ids[repeated])} has already {done}. Leave it out, or amend the earlier outcome.")
            : found;
    }
}
