using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Solvers;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>Two ways to treat a market bid by bid, for when its bundles are too many for the price search.</summary>
internal static class Shortcuts
{
    // Keeps the LP solver's memory and time within bounds.
    private const int MaxRelaxedBids = 500_000;

    /// <summary>Clears the market outright if no budget can bind.</summary>
    public static bool TryFlow(Standing standing, Deadline deadline)
    {
        BidBook book = standing.Book;
        if (book.Budget.AsSpan().ContainsAnyExcept(MarketData.NoBudget) || !book.Scale.IsExact || AssignmentFlow.Solve(book, deadline) is not { } winners)
        {
            return false;
        }

        standing.Offer(winners);
        OfferPrices(SupportingPrices.For(book, winners, deadline), standing, deadline);
        standing.Report("Cleared the market as a flow, since no budget can bind.");
        return standing.AreTiesProven = standing.IsSurplusProven;
    }

    /// <summary>Takes prices from the compact LP, and an allocation from its bids, the most fully won first.</summary>
    public static void TryRelaxation(Standing standing, Deadline deadline)
    {
        BidBook book = standing.Book;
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

        standing.Offer(winners);
        OfferPrices(relaxation.Prices, standing, deadline);
        standing.Report("Solved the linear relaxation.");
    }

    private static void OfferPrices(long[] prices, Standing standing, Deadline deadline) =>
        standing.Offer(PriceBound.At(prices, new Survey(standing.Book, threads: 1, deadline), Demand.ModerateSteps));
}
