using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Pay-as-bid's allocation: the most surplus, then revenue, then trades. It starts from GSFP's allocation, so however
/// early it is stopped it is never worse. docs/solver.md gives the method.
/// </summary>
internal static class Pab
{
    // Past this size one pass over the bids can outlast the time limit, so the search is left behind rather than waited for.
    private const int MaxBidsUnwatched = 1_000_000;

    public static Allocation Allocate(ClearingTask task, int threads, Deadline deadline, IProgress<ClearingProgress>? progress)
    {
        bool isHuge = task.Market.BidCount > MaxBidsUnwatched;
        Lazy<long[]> topSurplus = new(() => TopSurplus(task.Market));

        // The bound to fall back on takes a pass of its own, which must not wait until time is up.
        if (isHuge && threads > 1)
        {
            _ = Task.Run(() => topSurplus.Value);
        }
        else if (isHuge)
        {
            _ = topSurplus.Value;
        }

        Allocation greedy = Gsfp.Allocate(task);
        Incumbent? incumbent = null;
        void Search()
        {
            deadline.Check();
            BidBook book = BidBookWriter.From(task, deadline);
            incumbent = new Incumbent(book, ToBook(greedy, book, task.Market), progress is null ? null : (now, step) => progress.Report(Describe(now, step, task.Market)));
            incumbent.Report("Started from GSFP's allocation.");
            ExactSearch.Run(incumbent, threads, deadline);
        }

        try
        {
            if (!isHuge)
            {
                Search();
            }
            else
            {
                deadline.Await(Task.Factory.StartNew(Search, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
            }
        }
        catch (OperationCanceledException)
        {
            // The time limit leaves a result; only the user's own cancellation does not.
            task.Cancellation.ThrowIfCancellationRequested();
        }

        return incumbent?.Copy() is { } reached ? ToAllocation(reached, task) : WithPrices(greedy, topSurplus.Value, task.Market);
    }

    private static int[] ToBook(Allocation greedy, BidBook book, MarketData market)
    {
        bool[] won = new bool[market.BidCount];
        foreach (int bid in greedy.Winners.Bids)
        {
            won[bid] = true;
        }

        int[] winners = book.WinnersFrom([]);
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            if (won[book.Source[bid]])
            {
                winners[book.Item[bid]] = bid;
            }
        }

        return winners;
    }

    private static Allocation ToAllocation(Incumbent incumbent, ClearingTask task)
    {
        (MarketData market, int[] rank) = (task.Market, task.Ties.ItemRank);
        (long[] prices, WorthScale scale) = (incumbent.Prices.Prices, incumbent.Book.Scale);
        int[] winners = new int[market.ItemCount];
        for (int item = 0; item < winners.Length; item++)
        {
            int bid = incumbent.Winners[rank[item]];
            winners[item] = bid == Allocation.Unsold ? bid : incumbent.Book.Source[bid];
        }

        ClearingStatus status = !incumbent.IsSurplusProven ? ClearingStatus.Feasible : incumbent.AreTiesProven ? ClearingStatus.Optimal : ClearingStatus.SurplusOptimal;
        return new Allocation(new Winners(Array.FindAll(winners, bid => bid != Allocation.Unsold)), status)
        {
            Bound = market.Amount(incumbent.SurplusBound),
            ItemPrices = new RowView<ItemPrice>(market.ItemCount, item => new ItemPrice(market.ItemIds[item], scale.ToMoney(prices[rank[item]], market.Decimals))),
        };
    }

    private static long[] TopSurplus(MarketData market)
    {
        long[] top = (long[])market.Reserve.Clone();
        (int[] items, long[] amounts) = (market.BidItem, market.BidAmount);
        for (int bid = 0; bid < items.Length; bid++)
        {
            // A maximum without a branch, so that the look-ups overlap.
            ref long highest = ref top[items[bid]];
            long rise = amounts[bid] - highest;
            highest += rise & ~(rise >> 63);
        }

        for (int item = 0; item < top.Length; item++)
        {
            top[item] -= market.Reserve[item];
        }

        return top;
    }

    // For a limit that ends before the search can start. GSFP needs no polish: whoever it passed over had no room then, and has none now.
    private static Allocation WithPrices(Allocation greedy, long[] prices, MarketData market)
    {
        return greedy with
        {
            Status = ClearingStatus.Feasible,
            Bound = market.Amount(prices.Aggregate(Int128.Zero, (sum, price) => sum + price)),
            ItemPrices = new RowView<ItemPrice>(market.ItemCount, item => new ItemPrice(market.ItemIds[item], market.Amount(prices[item]))),
        };
    }

    private static ClearingProgress Describe(Incumbent incumbent, string step, MarketData market) =>
        new(market.Amount(incumbent.Score.Surplus), market.Amount(incumbent.SurplusBound), step);
}
