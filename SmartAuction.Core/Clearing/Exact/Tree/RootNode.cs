using SmartAuction.Clearing.Exact.Improvement;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>The relaxation of a whole book, solved once. Every search of that book starts again from it.</summary>
internal sealed class RootNode
{
    private const long NarrowingStepsPerBidder = 20_000;

    // Rounding hides single units of a range this wide, so a search must not start with it.
    private const int VastUnits = 1000;
    private const int FirstTrimDistance = 16;
    private const int TrimGrowth = 8;

    private readonly Incumbent _incumbent;
    private readonly bool _hasFloors;
    private readonly Relaxation _relaxation;
    private readonly Branching _branching;
    private Relaxation.Snapshot? _solved;
    private double[] _values = [];

    /// <param name="incumbent">Gets every allocation found, and without floors the root's prices and bound.</param>
    /// <param name="wanted">The least surplus that is of use. It may rise at any pause.</param>
    /// <param name="floors">What an allocation must sell, if anything.</param>
    /// <param name="mixesBundles">False to treat every bidder as compact.</param>
    public RootNode(Incumbent incumbent, Func<Int128> wanted, Floors? floors = null, bool mixesBundles = true)
    {
        _incumbent = incumbent;
        _hasFloors = floors is not null;
        _relaxation = new Relaxation(incumbent, floors, mixesBundles, wanted);
        _branching = new Branching(_relaxation);
    }

    private BidBook Book => _incumbent.Book;

    /// <summary>Solves the relaxation. This comes before all else.</summary>
    public IEnumerable<Pause> Solve()
    {
        if (!_relaxation.IsPossible)
        {
            yield break;
        }

        foreach (Pause pause in _relaxation.Start())
        {
            Report(hasFinalPrices: _relaxation.Window < 0);
            yield return pause;
        }

        Report(hasFinalPrices: true);
        _incumbent.Offer(Rounding.Of(_relaxation.Master.Values(), Book, _incumbent.Meter));
        foreach (Pause pause in _relaxation.Tighten())
        {
            Report(hasFinalPrices: false);
            yield return pause;
        }

        _values = _relaxation.Master.Values();
        _solved = _relaxation.Save();
        if (_relaxation.Pricing.Cuts.Count > 0)
        {
            _incumbent.Offer(Rounding.Of(_values, Book, _incumbent.Meter));
        }
    }

    /// <summary>
    /// Narrows to the allocations with the wanted surplus that are also within other ranges. Returns their ranges, which
    /// hold until the root is next used, or null if none is left.
    /// </summary>
    public Ranges? Narrow(Func<Int128> wanted, Ranges? within)
    {
        if (!TryReturn(wanted) || !_relaxation.Pricing.NarrowTo(_relaxation.Bound, _relaxation.Window, NarrowingStepsPerBidder))
        {
            return null;
        }

        for (int variable = 0; within is not null && variable < within.Least.Length; variable++)
        {
            _relaxation.Ranges.Narrow(variable, within.Least[variable], within.Most[variable]);
        }

        bool isPossible = _relaxation.Pricing.Propagate();
        for (int bid = 0; bid < Book.BidCount && isPossible; bid++)
        {
            isPossible = TryTrim(bid, up: false) && TryTrim(bid, up: true);
        }

        return isPossible ? _relaxation.Ranges : null;
    }

    /// <summary>Ends only when the ranges hold no allocation with the wanted surplus, and the floors, that the incumbent has not seen.</summary>
    public IEnumerable<Pause> Search(Func<Int128> wanted, Ranges? within = null) =>
        Narrow(wanted, within) is null ? [] : new BranchAndPrice(_relaxation, _branching).Search();

    public IEnumerable<Pause> Dive(Func<Int128> wanted, Draws draws, double noise, int maxRetreats) =>
        TryReturn(wanted) ? new Dive(_relaxation, draws, noise).Run(maxRetreats) : [];

    private bool TryReturn(Func<Int128> wanted)
    {
        if (_solved is null)
        {
            return false;
        }

        _relaxation.Wanted = wanted;
        _relaxation.Restore(_solved);
        return _relaxation.Window >= 0;
    }

    private void Report(bool hasFinalPrices)
    {
        if (!_hasFloors)
        {
            _incumbent.LowerBoundTo(Book.Scale.SurplusWithin(_relaxation.Bound.Total));
            if (hasFinalPrices)
            {
                _incumbent.OfferPrices(_relaxation.Bound.Prices.Items);
            }
        }
    }

    // Cuts off one far end of a vast range, if a solve shows that it holds no wanted allocation. Returns false if none is left at all.
    private bool TryTrim(int bid, bool up)
    {
        Ranges ranges = _relaxation.Ranges;
        long centre = (long)Math.Clamp(_values[bid], ranges.Least[bid], ranges.Most[bid]);
        long reach = up ? ranges.Most[bid] - centre : centre - ranges.Least[bid];
        for (long distance = FirstTrimDistance; reach > VastUnits && distance < reach / 2; distance *= TrimGrowth)
        {
            Split split = new(bid, (int)(up ? centre + distance : centre - distance), up, 0);
            Relaxation.Snapshot saved = _relaxation.Save();
            split.Apply(ranges, up);
            bool isAlive = _relaxation.Pricing.Propagate();
            if (isAlive)
            {
                _relaxation.Resume().Finish();
                isAlive = _relaxation.Window >= 0;
            }

            _relaxation.Restore(saved);
            if (!isAlive)
            {
                split.Apply(ranges, !up);
                return _relaxation.Pricing.Propagate();
            }
        }

        return true;
    }
}
