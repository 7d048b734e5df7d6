using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Lp;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// Column generation: the <see cref="MasterProblem"/> proposes prices, <see cref="Pricing"/> proves a bound from them
/// and finds better bundles, and so on until the bound is as low as prices can make it for the present ranges, or
/// under the wanted surplus.
/// </summary>
internal sealed class Relaxation
{
    private const int MaxRounds = 2000;
    private const int MaxNearBundles = 20;

    // The first radius is this share of the gap for each unit. It grows whenever the bound has come most of the way that it allows.
    private const double FirstRadiusOfGap = 0.3;
    private const double RadiusGrowth = 1.4;
    private const double ShareOfWayLeft = 0.3;

    // Compact bidders need no bundles to be found, so their prices may move freely.
    private const int CompactRadius = 8;

    // Below the root, a bound within this share of its window from the lowest is low enough.
    private const double NodeLooseness = 0.1;

    // A round of cuts has stalled if it gains less than this share of what they have gained, or of the window.
    private const double StalledShare = 0.02;
    private const int MaxStalls = 2;
    private const double CutRadiusOfWindow = 3;
    private const double RadiiOfKeptBundles = 4;

    // A solution with more fractions than this rounds badly.
    private const int MaxFractionsRounded = 30;

    private readonly Floors? _floors;
    private readonly bool _mixesBundles;
    private readonly WorkMeter _meter;
    private int _added;

    public Relaxation(Incumbent incumbent, Floors? floors, bool mixesBundles, Func<Int128> wanted)
    {
        Incumbent = incumbent;
        Wanted = wanted;
        _floors = floors;
        _mixesBundles = mixesBundles;
        _meter = incumbent.Meter;
        Ranges = new Ranges(Book, _meter, canUndo: true);
        Pricing = new Pricing(Book, Ranges, floors, _meter);
        IsPossible = Pricing.Propagate();
        Master = NewMaster();
    }

    public Incumbent Incumbent { get; }

    public BidBook Book => Incumbent.Book;

    /// <summary>The least surplus that is of use. It may rise at any pause.</summary>
    public Func<Int128> Wanted { get; set; }

    public Ranges Ranges { get; }

    public Pricing Pricing { get; }

    public MasterProblem Master { get; private set; }

    /// <summary>False if the floors alone leave no allocation.</summary>
    public bool IsPossible { get; }

    /// <summary>The lowest bound found by the last solve.</summary>
    public NodeBound Bound { get; private set; } = new(new Tariff([], []), [], [], long.MaxValue);

    /// <summary>The most that an allocation of the wanted surplus can lose against the bound. If negative, there is none.</summary>
    public long Window => WindowOf(Bound);

    public long WindowOf(NodeBound bound) => bound.Total - Book.Scale.WorthOf(Wanted());

    /// <summary>The first solve. It starts from the incumbent's prices, and the bundles near the best at those.</summary>
    public IEnumerable<Pause> Start()
    {
        long radius = _mixesBundles
            ? Math.Max(Book.Step / 8, (long)(FirstRadiusOfGap * Incumbent.Slack / Book.UnitCount)) + 1
            : Book.PriceCeiling.Max() + Book.Step;
        Master.Restrict();
        Bound = Evaluate(new Tariff([.. Incumbent.Prices.Prices], []), onlyGains: false);
        Master.Centre(Bound, radius);
        Master.StartAtCentre();
        AddNearBundles(2 * radius);
        return Converge(radius, looseness: 0);
    }

    /// <summary>Solves again after the ranges have narrowed and been propagated, from the prices of the last bound.</summary>
    public IEnumerable<Pause> Resume()
    {
        long radius = RadiusFor(Window) * (_mixesBundles ? 1 : CompactRadius);
        Master.EvenRadius();
        Master.Centre(Bound, radius);
        Master.Restrict(Window);
        Bound = Evaluate(Bound.Prices, onlyGains: false);
        return Converge(radius, NodeLooseness);
    }

    /// <summary>Adds the cuts that the solution breaks and solves again, for as long as that lowers the bound by much.</summary>
    public IEnumerable<Pause> Tighten()
    {
        long first = Bound.Total;
        for (int stalls = 0; stalls < MaxStalls && Book.HasUnits && Window >= 0;)
        {
            List<SupplyCut> found = new CutFinder(Book, Master, _meter).Find();
            if (found.Count == 0)
            {
                yield break;
            }

            long before = Bound.Total;
            long window = Window;
            long radius = RadiusFor((long)(CutRadiusOfWindow * window / Book.ItemCount));
            AddCuts(found, radius);
            foreach (Pause pause in Converge(radius, looseness: 0))
            {
                yield return pause;
            }

            stalls += before - Bound.Total <= StalledShare * Math.Min(window, first - Bound.Total + Book.Step) ? 1 : 0;
        }
    }

    /// <summary>
    /// Offers the incumbent a solution that is nearly whole, and narrows the ranges to what the bound leaves. Returns the
    /// solution, or null if no allocation of the wanted surplus is left.
    /// </summary>
    public double[]? Conclude()
    {
        if (Window < 0)
        {
            return null;
        }

        double[] values = Master.Values();
        if (values.Count(Branching.IsFractional) <= MaxFractionsRounded)
        {
            Incumbent.Offer(Improvement.Rounding.Of(values, Book, _meter));
        }

        if (Window < 0 || !Pricing.NarrowTo(Bound, Window, stepsPerBidder: 0))
        {
            return null;
        }

        // Trial splits are not priced, so the radius must hardly hold them back.
        Master.Centre(Bound, 2 * RadiusFor(Window));
        return values;
    }

    public Snapshot Save() => new(Ranges.Mark, Master.Save(), Bound);

    public void Restore(Snapshot snapshot)
    {
        Ranges.Undo(snapshot.Mark);
        Master.Restore(snapshot.Basis);
        Bound = snapshot.Bound;
    }

    private long RadiusFor(long window) => Math.Clamp(window, Book.Step / 2, 1L << 58) + 1;

    private MasterProblem NewMaster() => new(Book, Ranges, new MasterLayout(Book, Ranges, _floors, Pricing.Cuts, _mixesBundles, _meter));

    private void AddCuts(List<SupplyCut> found, long radius)
    {
        List<int> kept = [.. Enumerable.Range(0, Pricing.Cuts.Count).Where(cut => !Master.IsSlack(cut))];
        Tariff prices = new(Bound.Prices.Items, [.. kept.Select(cut => Bound.Prices.Cuts[cut]), .. found.Select(_ => 0L)]);
        Pricing.Cuts = new CutPool(Book, [.. kept.Select(cut => Pricing.Cuts.Cuts[cut]), .. found]);
        MasterProblem earlier = Master;
        Master = NewMaster();
        Master.Inherit(earlier, kept, RadiiOfKeptBundles * radius);
        Master.Restrict();
        Bound = Pricing.Evaluate(prices, Master.KnownProfits, (_, _) => { });
        Master.Centre(Bound, radius);
    }

    private IEnumerable<Pause> Converge(long radius, double looseness)
    {
        long centre = Bound.Total;
        for (int round = 0; round < MaxRounds && Window >= 0; round++)
        {
            foreach (Pause pause in Master.Solve())
            {
                yield return pause;
            }

            double worth = Master.Worth;
            bool isHeldBack = Master.IsHeldBack;
            NodeBound trial = Evaluate(Master.Prices(), onlyGains: true);
            Bound = trial.Total < Bound.Total ? trial : Bound;
            yield return default;

            bool isLowest = _added == 0 || Bound.Total - worth <= Math.Max(Book.Step / 100.0, looseness * Window);
            if (!Master.IsSolved || (isLowest && (!isHeldBack || radius > Pricing.PriceLimit + Book.PriceCeiling.Max())))
            {
                break;
            }

            if (isHeldBack && (isLowest || Bound.Total - worth <= ShareOfWayLeft * (centre - worth)))
            {
                radius = (long)Math.Min((radius * RadiusGrowth) + 1, 2e18);
                centre = Bound.Total;
                Master.StretchRadius();
                Master.Centre(_added == 0 ? trial : Bound, radius);
            }
        }
    }

    private NodeBound Evaluate(Tariff prices, bool onlyGains)
    {
        _added = 0;
        return Pricing.Evaluate(prices, Master.KnownProfits, (bidder, bundle) => _added += Master.TryAdd(bidder, bundle, onlyGains) ? 1 : 0);
    }

    private void AddNearBundles(long window)
    {
        Demand demand = new(Book, _meter);
        BundleList near = new(Book);
        for (int bidder = 0; bidder < Book.BidderCount; bidder++)
        {
            near.Truncate(0);
            if (Master.Mixes(bidder))
            {
                near.Add(bidder, []);
                demand.ListNearBest(bidder, Bound.Prices.Items, Bound.HeldProfit[bidder] + Bound.BestProfit[bidder], window, MaxNearBundles, near);
            }

            for (int bundle = 0; bundle < near.Count; bundle++)
            {
                Master.TryAdd(bidder, Array.ConvertAll(near[bundle].ToArray(), lot => new Pick(lot.Bid, lot.Units)), onlyIfItGains: false);
            }
        }

        Master.Restrict();
    }

    internal sealed record Snapshot(int Mark, Tableau.Snapshot Basis, NodeBound Bound);
}
