using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Solvers;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>Solves one part of a shortlist exactly: a lone item or bidder directly, anything else as an integer program.</summary>
/// <param name="prices">The prices that the shortlist was drawn at.</param>
/// <param name="work">The most work for one program, in the solver's own repeatable measure.</param>
/// <param name="deadline">Stops the search.</param>
internal sealed class PartSolver(PriceBound prices, double work, Deadline deadline)
{
    /// <summary>The part's best allocation among those that lose at most the window. <paramref name="known"/> may already be one.</summary>
    public PartResult MaximizeSurplus(Shortlist list, Part part, long window, int[] known)
    {
        BidBook book = list.Bundles.Book;
        long bound = BoundOf(part);
        Int128 most = book.Scale.SurplusWithin(bound);

        // No other part gives more than its own bound, so this one must come within the window of its own.
        Int128 least = bound <= window ? 0 : book.Scale.SurplusWithin(bound - window - 1) + 1;

        // The known allocation's bids inside the part are an allocation of it too, so only better ones need looking for.
        int[]? held = Array.FindAll(part.WinnersIn(known), bid => bid != Allocation.Unsold && Array.BinarySearch(part.Bidders, book.Bidder[bid]) >= 0);
        Int128 heldSurplus = book.ScoreOf(held).Surplus;
        (held, least) = heldSurplus >= least ? (held, heldSurplus + book.SurplusStep) : (null, least);
        PartResult result = least > most ? new PartResult(null, true) : FindSurplus(list, part, least, window);
        int[]? bids = result.Bids ?? held;
        return new PartResult(bids, result.IsComplete) { Loss = bids is null || !book.Scale.IsExact ? 0 : bound - book.Scale.WorthOf(book.ScoreOf(bids).Surplus) };
    }

    /// <summary>An allocation of the part that beats the held one, whose surplus is known to be the best.</summary>
    public PartResult BreakTies(Shortlist list, Part part, int[] held)
    {
        BidBook book = list.Bundles.Book;
        Score score = book.ScoreOf(held);
        if (LoneSolver.Solve(list, part, score.Surplus, deadline) is { IsComplete: true } alone)
        {
            return alone;
        }

        // No count of trades outweighs one unit of reserves. Items that must sell add the same to every allocation.
        int weight = part.Items.Count(item => !list.MustSell[item]) + 1;
        Int128 Value(int bid) => bid == Allocation.Unsold || list.MustSell[book.Item[bid]] ? 0 : ((Int128)book.Reserve[book.Item[bid]] * weight) + 1;
        PartModel model = new(list, part, prices, BoundOf(part) - book.Scale.WorthOf(score.Surplus));
        model.Program.AtLeast(model.Sum(bid => book.Surplus(bid)), score.Surplus);
        return Maximize(model, model.Sum(Value), held.Aggregate(Int128.One, (sum, bid) => sum + Value(bid)));
    }

    private PartResult FindSurplus(Shortlist list, Part part, Int128 least, long window)
    {
        // A knapsack that ran out of room still hands over any gain that it made.
        if (LoneSolver.Solve(list, part, least, deadline) is { } alone && (alone.IsComplete || alone.Bids is not null))
        {
            return alone;
        }

        PartModel model = new(list, part, prices, window);
        return Maximize(model, model.Sum(bid => list.Bundles.Book.Surplus(bid)), least);
    }

    private PartResult Maximize(PartModel model, List<Term> objective, Int128 least)
    {
        ProgramResult result = CpSatSearch.Maximize(model.Program, objective, least, work, deadline);
        return new PartResult(result.Values is null ? null : model.BidsIn(result.Values), result.IsComplete);
    }

    // The share of the prices' bound that falls on this part.
    private long BoundOf(Part part) => part.Items.Sum(item => prices.Prices[item]) + part.Bidders.Sum(bidder => prices.BestProfit[bidder]);
}
