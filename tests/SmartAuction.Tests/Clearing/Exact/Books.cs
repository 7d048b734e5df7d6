using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

/// <summary>The solver's own view of a market, for the tests of its parts.</summary>
internal static class Books
{
    public static WorkMeter Meter() => new(new Deadline(0, 0, CancellationToken.None));

    public static BidBook Of(AuctionInstance market) =>
        BidBookWriter.From(ClearingTask.For(market.Data, new ClearingOptions(), CancellationToken.None), Meter().Deadline);

    public static Incumbent Empty(AuctionInstance market) => new(new Assignment(Of(market)), Meter());

    /// <summary>Every bundle of a bidder, as the units of each bid of the book, found without the solver's rule for room.</summary>
    public static IEnumerable<int[]> Bundles(BidBook book, int bidder)
    {
        IEnumerable<int[]> bundles = [new int[book.BidCount]];
        foreach (int bid in book.EachBidOf(bidder))
        {
            bundles = [.. bundles
                .SelectMany(bundle => Enumerable.Range(0, book.Units[bid] + 1).Select(units => (int[])[.. bundle[..bid], units, .. bundle[(bid + 1)..]]))
                .Where(bundle => bundle.Sum() <= book.Cap[bidder] && Sum(bundle, own => book.Amount[own]) <= book.Budget[bidder]
                    && (book.GroupOf(bid) < 0
                        || bundle.Index().Count(own => own.Item > 0 && book.GroupOf(own.Index) == book.GroupOf(bid)) <= book.GroupCap[book.GroupOf(bid)]))];
        }

        return bundles;
    }

    public static long Sum(int[] bundle, Func<int, long> perUnit) => bundle.Select((units, bid) => units == 0 ? 0 : units * perUnit(bid)).Sum();
}
