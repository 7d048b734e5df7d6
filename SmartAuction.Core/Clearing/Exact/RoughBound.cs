using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// The bound for a limit that ends before the search can start, from one pass over the bids. An item of one unit is
/// priced at its top bid's surplus, so that nobody profits. An item of several is free, and every bid on it is filled.
/// </summary>
internal sealed class RoughBound
{
    public RoughBound(MarketData market)
    {
        long[] top = (long[])market.Reserve.Clone();
        int[] items = market.BidItem;
        long[] amounts = market.BidAmount;
        for (int bid = 0; bid < items.Length; bid++)
        {
            // A maximum without a branch, so that the look-ups overlap.
            ref long highest = ref top[items[bid]];
            long rise = amounts[bid] - highest;
            highest += rise & ~(rise >> 63);
        }

        Int128 total = 0;
        for (int item = 0; item < top.Length; item++)
        {
            top[item] = market.OfferedOf(item) == 1 ? top[item] - market.Reserve[item] : 0;
            total += top[item];
        }

        for (int bid = 0; market.UnitsOffered is not null && bid < items.Length; bid++)
        {
            total += market.OfferedOf(items[bid]) == 1 ? 0 : Math.Max(amounts[bid] - market.Reserve[items[bid]], 0) * market.MostUnitsOf(bid);
        }

        Amount = market.Amount(total);
        Prices = new RowView<ItemPrice>(top.Length, item => new ItemPrice(market.ItemIds[item], market.Amount(top[item])));
    }

    public decimal Amount { get; }

    public IReadOnlyList<ItemPrice> Prices { get; }
}
