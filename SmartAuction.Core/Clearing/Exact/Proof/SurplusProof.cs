using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// Closes the gap that prices leave. It searches all allocations that lose at most some window against the prices.
/// Either the best of them is the best of all, or there is none and the bound falls by the window; then it widens it.
/// </summary>
internal sealed class SurplusProof(Incumbent incumbent, int maxPerBidder, Deadline deadline)
{
    private const int SmallShortlist = 3000;

    private readonly BidBook _book = incumbent.Book;
    private readonly Demand _demand = new(incumbent.Book, deadline);

    /// <summary>Widens the window until the surplus is proven or one search takes more than its share of work.</summary>
    public void Run(double work)
    {
        while (!incumbent.IsSurplusProven && Search(work))
        {
            incumbent.Report("Searched the allocations nearest the bound.");
        }
    }

    private bool Search(double work)
    {
        PriceBound prices = incumbent.Prices;
        (Int128 target, Shortlist? list) = ChooseTarget(prices);
        long window = WindowFor(target);
        int[] winners = _book.WinnersFrom([]);
        PartSolver solver = new(prices, work, deadline);
        bool isComplete = true;
        bool isPossible = list is not null;
        foreach (Part part in list is null ? [] : Part.Split(list.Pool).OrderBy(part => part.Bidders.Length).ToList())
        {
            PartResult result = solver.MaximizeSurplus(list!, part, window, incumbent.Winners);
            if (result.Bids is null)
            {
                (isComplete, isPossible) = (result.IsComplete, false);
                break;
            }

            part.Award(result.Bids, winners, _book);
            isComplete &= result.IsComplete;

            // Each earlier part's least loss is spent for good, so the later parts have that much less.
            window -= result.IsComplete ? Math.Clamp(result.Loss, 0, window) : 0;
        }

        if (isPossible)
        {
            incumbent.Offer(winners);
        }

        if (isComplete)
        {
            incumbent.LowerBoundTo(target - 1);
        }

        deadline.Check();
        return isComplete;
    }

    // Aims straight at beating the best allocation if that shortlist is small. Otherwise aims halfway to the bound, and
    // so on, but always at least half as wide again as the window already searched.
    private (Int128 Target, Shortlist? List) ChooseTarget(PriceBound prices)
    {
        Int128 step = _book.SurplusStep;
        Int128 searched = _book.Scale.SurplusWithin(prices.Total) - incumbent.SurplusBound;
        Int128 highest = Int128.Max(incumbent.SurplusBound - (searched / 2 / step * step), incumbent.Score.Surplus + step);
        for (Int128 target = incumbent.Score.Surplus + step; ; target += (((highest - target) / step) + 1) / 2 * step)
        {
            Shortlist? list = Shortlist.Within(WindowFor(target), prices, maxPerBidder, _demand);
            if (list is null || target == highest || IsSmall(list))
            {
                return (target, list);
            }
        }
    }

    private long WindowFor(Int128 target) => incumbent.Prices.Total - _book.Scale.WorthOf(target);

    private bool IsSmall(Shortlist list) =>
        list.Bundles.Count <= _book.BidderCount + SmallShortlist && (_book.BidderCount == 1 || !list.IsCompact.AsSpan().Contains(true));
}
