using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>The greedy rules as they are stated, one unit at a time. Each gives a number of units for every bid.</summary>
internal static class LiteralRules
{
    public static int[] Gsfp(ClearingTask task, ClearingOptions terms)
    {
        MarketData market = task.Market;
        int[] left = [.. Enumerable.Range(0, market.ItemCount).Select(market.OfferedOf)];
        Holdings won = new(market);
        foreach (int bid in Enumerable.Range(0, market.BidCount).Where(task.MeetsFloor)
            .OrderByDescending(bid => (market.BidAmount[bid] - market.Reserve[market.BidItem[bid]], market.BidAmount[bid]))
            .ThenBy(bid => (task.Ties.SellerItemRank[market.BidItem[bid]], Turn(task, terms, bid))))
        {
            while (left[market.BidItem[bid]] > 0 && won.TryAddUnit(bid))
            {
                left[market.BidItem[bid]]--;
            }
        }

        return won.Units;
    }

    public static int[] Submitted(ClearingTask task)
    {
        MarketData market = task.Market;
        Holdings submitted = new(market);
        foreach (int bid in Enumerable.Range(0, market.BidCount)
            .OrderBy(bid => (-market.BidAmount[bid], market.Reserve[market.BidItem[bid]], task.Ties.ItemRank[market.BidItem[bid]])))
        {
            while (submitted.TryAddUnit(bid))
            {
            }
        }

        return submitted.Units;
    }

    public static int[] ParallelFP(ClearingTask task, ClearingOptions terms, int[] submitted)
    {
        MarketData market = task.Market;
        int[] won = new int[market.BidCount];
        foreach (IGrouping<int, int> item in Enumerable.Range(0, market.BidCount).Where(task.MeetsFloor).GroupBy(bid => market.BidItem[bid]))
        {
            IEnumerable<int> units = item.OrderBy(bid => (-market.BidAmount[bid], Turn(task, terms, bid)))
                .SelectMany(bid => Enumerable.Repeat(bid, submitted[bid]));
            foreach (int bid in units.Take(market.OfferedOf(item.Key)))
            {
                won[bid]++;
            }
        }

        return won;
    }

    public static (long, int) Turn(ClearingTask task, ClearingOptions terms, int bid) =>
        terms.TieBreak == TieBreakRule.Earliest ? (task.Market.BidTime?[bid] ?? 0, bid) : (0, task.Ties.BuyerRank[task.Market.BidBuyer[bid]]);

    private sealed class Holdings(MarketData market)
    {
        private readonly ILookup<int, int> _bidsOf = Enumerable.Range(0, market.BidCount).ToLookup(bid => market.BidBuyer[bid]);

        public int[] Units { get; } = new int[market.BidCount];

        public bool TryAddUnit(int bid)
        {
            int buyer = market.BidBuyer[bid];
            int group = market.GroupOf(bid);
            Units[bid]++;
            bool fits = Units[bid] <= market.WantedBy(bid)
                && _bidsOf[buyer].Sum(own => Units[own]) <= market.Cap[buyer]
                && (market.Budget[buyer] == MarketData.NoBudget || _bidsOf[buyer].Sum(own => Units[own] * market.BidAmount[own]) <= market.Budget[buyer])
                && (group == MarketData.NoGroup || _bidsOf[buyer].Count(own => market.GroupOf(own) == group && Units[own] > 0) <= market.GroupCap[group]);
            Units[bid] -= fits ? 0 : 1;
            return fits;
        }
    }
}
