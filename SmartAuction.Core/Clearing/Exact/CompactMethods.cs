using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Solvers;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>Two ways to treat a market bid by bid, for when its bundles are too many for the price search.</summary>
internal static class CompactMethods
{
    // Keeps the LP solver's memory and time within bounds.
    private const int MaxRelaxedBids = 500_000;

    /// <summary>Clears the market outright if no budget can bind.</summary>
    public static bool TryFlow(Incumbent incumbent, Deadline deadline)
    {
        BidBook book = incumbent.Book;
        if (book.Budget.AsSpan().ContainsAnyExcept(MarketData.NoBudget) || !book.Scale.IsExact || AssignmentFlow.Solve(book, deadline) is not { } winners)
        {
            return false;
        }

        incumbent.Offer(winners);
        OfferPrices(SupportingPrices.For(book, winners, deadline), incumbent, deadline);
        incumbent.Report("Cleared the market as a flow, since no budget can bind.");
        return incumbent.AreTiesProven = incumbent.IsSurplusProven;
    }

    /// <summary>Takes prices from the compact LP, and an allocation from its bids, the most fully won first.</summary>
    public static void TryRelaxation(Incumbent incumbent, Deadline deadline)
    {
        BidBook book = incumbent.Book;
        if (book.BidCount > MaxRelaxedBids || CompactRelaxation.Solve(book, deadline) is not { } relaxation)
        {
            deadline.Check();
            return;
        }

        int[] winners = book.WinnersFrom([]);
        (long[] spent, int[] won) = (new long[book.BidderCount], new int[book.BidderCount]);
        foreach (int bid in Enumerable.Range(0, book.BidCount).Where(bid => relaxation.Shares[bid] > 0).OrderByDescending(bid => relaxation.Shares[bid]))
        {
            int bidder = book.Bidder[bid];
            long cost = book.Spend(bid);
            if (winners[book.Item[bid]] == Allocation.Unsold && won[bidder] < book.Cap[bidder] && spent[bidder] + cost <= book.Budget[bidder])
            {
                (winners[book.Item[bid]], spent[bidder], won[bidder]) = (bid, spent[bidder] + cost, won[bidder] + 1);
            }
        }

        incumbent.Offer(winners);
        OfferPrices(relaxation.Prices, incumbent, deadline);
        incumbent.Report("Solved the linear relaxation.");
    }

    private static void OfferPrices(long[] prices, Incumbent incumbent, Deadline deadline) =>
        incumbent.Offer(PriceBound.At(prices, new DemandOracle(incumbent.Book, threads: 1, deadline), Demand.ModerateSteps));
}
