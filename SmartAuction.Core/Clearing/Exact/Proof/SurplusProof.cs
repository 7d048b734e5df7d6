using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Tree;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// Closes the gap that prices leave. It searches all allocations that lose at most some window against the prices.
/// Either the best of them is the best of all, or there is none and the bound falls by the window; then it widens it.
/// Where the window leaves much smaller parts, each is searched in the same way as a book of its own.
/// </summary>
/// <param name="incumbent">Gets the allocations and the bounds.</param>
/// <param name="widens">False to search all that is wanted at once, for a book that is itself a narrow window.</param>
internal sealed class SurplusProof(Incumbent incumbent, bool widens = true)
{
    private const int MaxBundlesPerBidder = 300;

    // Up to this many rows, the best prices cost less than they save.
    private const int MaxRowsPricedFirst = 1200;

    // A book this small is searched sooner than it is narrowed.
    private const int MaxSizeUnnarrowed = 60;

    private readonly BidBook _book = incumbent.Book;
    private readonly WorkMeter _meter = incumbent.Meter;
    private RootNode? _root;

    /// <summary>Goes on until the incumbent is settled.</summary>
    public IEnumerable<Pause> Run() => incumbent.IsSettled ? [] : Search().TakeWhile(_ => !incumbent.IsSettled);

    private IEnumerable<Pause> Search()
    {
        if (_book.BidderCount == 1)
        {
            SolveLoneBidder();
            yield return default;
        }

        Partition whole = Partition.Of(_book, _meter);
        IEnumerable<Pause> next = whole.Parts.Length > 1 ? new PartsProof(incumbent, whole, target: 0, widens).Run()
            : _book.RowCount <= MaxRowsPricedFirst ? SolveRoot()
            : [];
        for (Windows windows = new(incumbent); ; next = SearchWindow(windows))
        {
            foreach (Pause pause in next.Append(default))
            {
                yield return pause;
            }
        }
    }

    private IEnumerable<Pause> SearchWindow(Windows windows)
    {
        Int128 target = incumbent.Wanted;
        if (_book.BidCount <= MaxSizeUnnarrowed && _book.UnitCount <= MaxSizeUnnarrowed)
        {
            return _root is null ? SolveRoot() : SearchTree(target, null);
        }

        (Ranges? listed, Partition? parts) = Narrow(target);
        bool isNarrow = widens && parts is { IsMuchSmaller: false } && (target = windows.NextTarget()) > incumbent.Wanted;
        (listed, parts) = isNarrow ? Narrow(target) : (listed, parts);
        if (parts is null)
        {
            incumbent.LowerBoundTo(target - 1);
            return [];
        }

        return parts.IsMuchSmaller ? new PartsProof(incumbent, parts, target, widens && !isNarrow).Run()
            : _root is null ? SolveRoot()
            : SearchTree(target, listed);
    }

    // With units, the root's cuts prove more than the item prices alone, but it narrows more coarsely than a shortlist.
    private (Ranges? Listed, Partition? Parts) Narrow(Int128 target)
    {
        long window = incumbent.Prices.Total - _book.Scale.WorthOf(target);
        Ranges? listed = Shortlist.Within(window, incumbent.Prices, MaxBundlesPerBidder, _book, _meter)?.Ranges;
        Ranges? ranges = listed is not null && _root is not null && _book.HasUnits ? _root.Narrow(() => target, listed) : listed;
        return (listed, ranges is null ? null : Partition.Of(_book, ranges, _meter));
    }

    private IEnumerable<Pause> SolveRoot()
    {
        _root = new RootNode(incumbent, () => incumbent.Wanted);
        return _root.Solve();
    }

    private IEnumerable<Pause> SearchTree(Int128 target, Ranges? within)
    {
        Int128 Wanted() => Int128.Max(target, incumbent.Wanted);
        foreach (Pause pause in _root!.Search(Wanted, within))
        {
            yield return pause;
        }

        incumbent.LowerBoundTo(Wanted() - 1);
    }

    // With no rival, the book is a plain knapsack.
    private void SolveLoneBidder()
    {
        Demand demand = new(_book, _meter);
        demand.FindBest(0, new long[_book.ItemCount], Demand.ThoroughSteps);
        incumbent.Offer(Assignment.Of(_book, demand.Picks));
        incumbent.LowerBoundTo(_book.Scale.SurplusWithin(demand.ProfitBound));
    }
}
