using System.Runtime.InteropServices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// What a bidder wants at given prices: the bundle with the most profit, or all that come close. Where the bids have
/// least units, a bundle is what comes on top of those.
/// </summary>
internal sealed class Demand
{
    public const long QuickSteps = 2_000;
    public const long ModerateSteps = 1_000_000;
    public const long ThoroughSteps = 4_000_000_000;

    // Past this, dynamic programming is quicker than depth-first search.
    private const long DepthFirstSteps = 200;

    // With more units than this, dynamic programming ends at once or never.
    private const long VastUnits = 20_000;
    private const long StepsPerListedBundle = 200;
    private const int WorkPerStep = 6;
    private const int MaxOnStack = 128;

    private readonly BundleSearch _search;
    private KnapsackStates? _states;
    private List<Pick>? _fromStates;

    public Demand(BidBook book, WorkMeter meter)
    {
        Book = book;
        Meter = meter;
        Most = book.Units;
        Sack = new Knapsack(book.GroupCap.Length);
        _search = new BundleSearch(Sack);
    }

    public BidBook Book { get; }

    public WorkMeter Meter { get; }

    public Knapsack Sack { get; }

    /// <summary>The least units of each bid, which must fit their bidder's limits; null for none.</summary>
    public int[]? Least { get; init; }

    /// <summary>The most units of each bid.</summary>
    public int[] Most { get; init; }

    /// <summary>How far <see cref="ProfitBound"/> may lie above the best profit. A little spares a search among near ties.</summary>
    public long Tolerance { get; init; }

    /// <summary>The best bundle that the last search found.</summary>
    public ReadOnlySpan<Pick> Picks => _fromStates is null ? _search.Best : CollectionsMarshal.AsSpan(_fromStates);

    public long Profit { get; private set; }

    /// <summary>No bundle has more profit.</summary>
    public long ProfitBound { get; private set; }

    /// <summary>Whether the search ended before its steps ran out.</summary>
    public bool IsComplete { get; private set; }

    /// <param name="bidder">Whose bundle.</param>
    /// <param name="prices">The price of each item.</param>
    /// <param name="maxSteps">When to settle for a bound.</param>
    /// <param name="knownProfit">The profit of a bundle already in hand. The search then looks only for better ones.</param>
    public void FindBest(int bidder, long[] prices, long maxSteps, long knownProfit = 0)
    {
        Load(bidder, prices, leastProfit: 1);
        Solve(maxSteps, knownProfit);
    }

    /// <summary>Finds the best bundle of the offers in <see cref="Sack"/>, whose profits must be positive.</summary>
    public void Solve(long maxSteps, long knownProfit = 0)
    {
        _fromStates = null;
        Sack.KeepBestIfCapIsOne();
        if (Sack.AllFit())
        {
            _search.TakeAll();
            ProfitBound = Profit = _search.BestProfit;
            IsComplete = true;
            return;
        }

        long arranging = Sack.Arrange();
        long allowed = maxSteps > QuickSteps ? DepthFirstSteps : maxSteps;
        IsComplete = _search.FindBest(knownProfit, Tolerance, allowed);
        Meter.Add(arranging + (WorkPerStep * (allowed - _search.StepsLeft)));
        Profit = _search.BestProfit;
        ProfitBound = IsComplete ? Math.Min(Math.Max(Profit, knownProfit) + Tolerance, Sack.Bound) : Sack.Bound;
        if (!IsComplete && maxSteps > QuickSteps)
        {
            maxSteps = Sack.Units > VastUnits ? Math.Clamp(maxSteps / 100, QuickSteps, ModerateSteps) : maxSteps;
            _states ??= new KnapsackStates(Sack, Meter);
            IsComplete = _states.Solve(Math.Max(Profit, knownProfit), Tolerance, maxSteps);
            _fromStates = _states.Best;
            Profit = _fromStates is null ? Profit : _states.BestProfit;
            ProfitBound = Math.Min(_states.ProfitBound, Sack.Bound);
        }
    }

    /// <summary>
    /// Adds the bidder's non-empty bundles whose profit is within a window of <paramref name="profitBound"/>, and says
    /// whether it reached them all. <see cref="Sack"/> then holds every offer that such a bundle can have, arranged.
    /// </summary>
    public bool ListNearBest(int bidder, long[] prices, long profitBound, long window, int maxBundles, BundleList list)
    {
        Load(bidder, prices, -window);
        if (Sack.Count == 0)
        {
            return true;
        }

        long arranging = Sack.Arrange();
        bool isComplete = _search.List(profitBound - window, maxBundles, StepsPerListedBundle * maxBundles, list);
        Meter.Add(arranging + (WorkPerStep * ((StepsPerListedBundle * maxBundles) - _search.StepsLeft)));
        return isComplete;
    }

    /// <summary>All the bidder's offers, from the best margin down.</summary>
    public ReadOnlySpan<Offer> Rank(int bidder, long[] prices)
    {
        Load(bidder, prices, leastProfit: -long.MaxValue);
        Meter.Add(Sack.Arrange());
        return Sack.Offers.AsSpan(0, Sack.Count);
    }

    /// <summary>
    /// Adds an offer to the knapsack, without the units that together have less than <paramref name="leastProfit"/>.
    /// A bundle that near the best has no such units: without them it would still fit, and would beat the best.
    /// </summary>
    public void Offer(int variable, long profit, long amount, int most, int group, long leastProfit)
    {
        if (most > 0 && profit >= leastProfit)
        {
            Sack.Add(variable, profit, amount, most > 1 && profit < 0 ? (int)Math.Min(most, leastProfit / profit) : most, group);
        }
    }

    /// <summary>Narrows the ranges of the loaded bidder's variables to what the knapsack's bound allows a bundle of some profit.</summary>
    public void NarrowByMargins(Ranges ranges, Range variables, long leastProfit)
    {
        (int first, int count) = variables.GetOffsetAndLength(ranges.Least.Length);
        Span<(long Least, long Most)> extra = count <= MaxOnStack ? stackalloc (long, long)[count] : new (long, long)[count];
        Meter.Add(Sack.Count == 0 ? 0 : Sack.Arrange());
        for (int offer = 0; offer < Sack.Count; offer++)
        {
            extra[Sack.Offers[offer].Bid - first] = Sack.UnitsFor(offer, leastProfit);
        }

        ranges.NarrowAboveLeast(first, extra);
    }

    /// <summary>Loads the bidder's offers that have at least some profit.</summary>
    public void Load(int bidder, long[] prices, long leastProfit)
    {
        BidBook book = Book;
        int first = book.Start[bidder];
        int end = book.Start[bidder + 1];
        Room room = Empty(bidder, end - first);
        long[] worth = book.Worth;
        int[] items = book.Item;
        for (int bid = first; bid < end; bid++)
        {
            long profit = worth[bid] - prices[items[bid]];
            if (profit < leastProfit)
            {
                continue;
            }

            int held = Least?[bid] ?? 0;
            int group = held > 0 ? MarketData.NoGroup : book.GroupOf(bid);
            if (group == MarketData.NoGroup || Sack.Places[group] > 0)
            {
                Offer(bid, profit, book.Amount[bid], room.UnitsThatFit(book.Amount[bid], Most[bid] - held), group, leastProfit);
            }
        }

        Meter.Add(20 + (2 * (end - first)) + (10 * Sack.Count));
    }

    /// <summary>Empties the knapsack for so many of the bidder's offers, and returns the room that they have.</summary>
    public Room Empty(int bidder, int maxOffers)
    {
        Room room = RoomOf(bidder);
        Sack.Reset(room.BudgetLeft, room.CapLeft == MarketData.NoCap ? long.MaxValue : room.CapLeft, maxOffers);
        return room;
    }

    /// <summary>What the least units leave. It also sets the places that they leave in the bidder's groups.</summary>
    public Room RoomOf(int bidder)
    {
        int first = Book.Start[bidder];
        int end = Book.Start[bidder + 1];
        Room room = new(Book.Budget[bidder], Book.Cap[bidder]);
        for (int bid = first; Book.Group is { } groups && bid < end; bid++)
        {
            if (groups[bid] != MarketData.NoGroup)
            {
                Sack.Places[groups[bid]] = Book.GroupCap[groups[bid]];
            }
        }

        for (int bid = first; Least is { } least && bid < end; bid++)
        {
            if (least[bid] > 0)
            {
                room.Take(Book.Amount[bid], least[bid]);
                if (Book.GroupOf(bid) is var group and not MarketData.NoGroup)
                {
                    Sack.Places[group]--;
                }
            }
        }

        return room;
    }
}
