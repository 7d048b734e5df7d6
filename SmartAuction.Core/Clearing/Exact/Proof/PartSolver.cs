using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Solvers;
using SmartAuction.Markets;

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
        long bound = part.Items.Sum(item => prices.Prices[item]) + part.Bidders.Sum(bidder => prices.BestProfit[bidder]);
        Int128 most = book.Scale.SurplusWithin(bound);
        Int128 least = bound <= window ? 0 : book.Scale.SurplusWithin(bound - window - 1) + 1;

        // The known allocation's bids inside the part are an allocation of it too, so only better ones need looking for.
        int[]? held = Array.FindAll(part.WinnersIn(known), bid => bid != Allocation.Unsold && Array.BinarySearch(part.Bidders, book.Bidder[bid]) >= 0);
        Int128 heldSurplus = book.ScoreOf(held).Surplus;
        (held, least) = heldSurplus >= least ? (held, heldSurplus + book.SurplusStep) : (null, least);
        PartResult result = least > most ? new PartResult(null, true) : SolveAlone(list, part, least, isFinal: false) ?? SolveSurplusModel(list, part, least, window);
        int[]? bids = result.Bids ?? held;
        return new PartResult(bids, result.IsComplete) { Loss = bids is null || !book.Scale.IsExact ? 0 : bound - book.Scale.WorthOf(book.ScoreOf(bids).Surplus) };
    }

    /// <summary>An allocation of the part that beats the held one, whose surplus is known to be the best.</summary>
    public PartResult BreakTies(Shortlist list, Part part, int[] held)
    {
        BidBook book = list.Bundles.Book;
        Score score = book.ScoreOf(held);
        if (SolveAlone(list, part, score.Surplus, isFinal: true) is { } alone)
        {
            return alone;
        }

        // No count of trades outweighs one unit of reserves. Items that must sell add the same to every allocation.
        int weight = part.Items.Count(item => !list.MustSell[item]) + 1;
        Int128 Value(int bid) => bid == Allocation.Unsold || list.MustSell[book.Item[bid]] ? 0 : ((Int128)book.Reserve[book.Item[bid]] * weight) + 1;
        long bound = part.Items.Sum(item => prices.Prices[item]) + part.Bidders.Sum(bidder => prices.BestProfit[bidder]);
        PartModel model = new(list, part, prices, bound - book.Scale.WorthOf(score.Surplus));
        model.Program.AtLeast(model.Sum(bid => book.Surplus(bid)), score.Surplus);
        return Maximize(model, model.Sum(Value), held.Aggregate(Int128.One, (sum, bid) => sum + Value(bid)));
    }

    private PartResult SolveSurplusModel(Shortlist list, Part part, Int128 least, long window)
    {
        PartModel model = new(list, part, prices, window);
        return Maximize(model, model.Sum(bid => list.Bundles.Book.Surplus(bid)), least);
    }

    private PartResult Maximize(PartModel model, List<Term> objective, Int128 least)
    {
        ProgramResult result = CpSatSearch.Maximize(model.Program, objective, least, work, deadline);
        return new PartResult(result.Values is null ? null : model.BidsIn(result.Values), result.IsComplete);
    }

    // A lone item goes to its top bid. With no rival, a bidder's best bundle is the best listed, or that of a knapsack without prices.
    private PartResult? SolveAlone(Shortlist list, Part part, Int128 leastSurplus, bool isFinal)
    {
        BidBook book = list.Bundles.Book;
        int bidder = part.Bidders[0];
        if (part.Items.Length == 1)
        {
            int top = part.Bidders
                .SelectMany(rival => Enumerable.Range(list.Pool.Start[rival], list.Pool.Start[rival + 1] - list.Pool.Start[rival]))
                .SelectMany(bundle => list.Bundles.Bids(bundle).ToArray())
                .MaxBy(bid => book.Amount[bid]);
            return new PartResult(book.Surplus(top) >= leastSurplus ? [top] : null, true);
        }

        if (part.Bidders.Length > 1)
        {
            return null;
        }

        if (!list.IsCompact[bidder])
        {
            int best = list.Pool.Start[bidder];
            for (int bundle = best + 1; bundle < list.Pool.Start[bidder + 1]; bundle++)
            {
                best = book.ScoreOf(list.Bundles.Bids(bundle)).Beats(book.ScoreOf(list.Bundles.Bids(best))) ? bundle : best;
            }

            return new PartResult(book.ScoreOf(list.Bundles.Bids(best)).Surplus >= leastSurplus ? list.Bundles.Bids(best).ToArray() : null, true);
        }

        if (!book.Scale.IsExact || book.Budget[bidder] == MarketData.NoBudget)
        {
            return null;
        }

        long[] barred = new long[book.ItemCount];
        Array.Fill(barred, long.MaxValue);
        Array.ForEach(part.Items, item => barred[item] = 0);
        Knapsack sack = new(book);
        sack.Load(bidder, barred, leastProfit: 0);
        sack.Arrange();
        KnapsackStates states = new(sack, breakTies: true, deadline);
        bool isComplete = states.Solve(book.Scale.WorthOf(leastSurplus), Demand.ThoroughSteps);

        // Out of room, it hands over any gain it made; only without one is the integer solver asked.
        return isComplete || (!isFinal && states.BestBids is not null) ? new PartResult(states.BestBids, isComplete) : null;
    }
}
