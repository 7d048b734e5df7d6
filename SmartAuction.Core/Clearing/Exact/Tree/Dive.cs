using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// Looks for a better allocation by giving one bidder after another a bundle that the relaxation favours, and solving
/// it again for the rest. Where that cannot reach the wanted surplus, it backs up and tries the next bundle, but strays
/// from its first choices only a few times. It proves nothing.
/// </summary>
/// <param name="relaxation">It must be solved, and is left in any state.</param>
/// <param name="draws">The source of chance.</param>
/// <param name="noise">How far chance may reorder the choices, from 0 to 1.</param>
internal sealed class Dive(Relaxation relaxation, Draws draws, double noise)
{
    private const int MaxDetours = 3;

    private readonly BidBook _book = relaxation.Book;
    private readonly Stack<Level> _levels = new();
    private int _detoursLeft = MaxDetours;

    public IEnumerable<Pause> Run(int maxRetreats)
    {
        while (true)
        {
            if (relaxation.Conclude() is { } values && Choices(values) is { Count: > 0 } choices)
            {
                _levels.Push(new Level(relaxation.Save(), choices, _detoursLeft));
            }

            if (!TryDescend(ref maxRetreats))
            {
                yield break;
            }

            foreach (Pause pause in relaxation.Resume().Append(default))
            {
                yield return pause;
            }
        }
    }

    // Makes the next choice of the deepest level that has one.
    private bool TryDescend(ref int retreatsLeft)
    {
        while (_levels.TryPeek(out Level? level))
        {
            if (level.IsSpent || relaxation.WindowOf(level.Saved.Bound) < 0)
            {
                _levels.Pop();
                continue;
            }

            if (level.Tried > 0)
            {
                if (retreatsLeft-- <= 0)
                {
                    return false;
                }

                relaxation.Restore(level.Saved);
            }

            _detoursLeft = level.Detours - level.Tried;
            Array.ForEach(level.Choices[level.Tried++], range => relaxation.Ranges.Narrow(range.Variable, range.Least, range.Most));
            if (relaxation.Pricing.Propagate())
            {
                return true;
            }
        }

        return false;
    }

    // Each choice narrows some ranges: a bidder's to a bundle with a large share, or a compact bid's to the next whole value up.
    private List<Narrowing[]> Choices(double[] values)
    {
        MasterProblem master = relaxation.Master;
        IEnumerable<(double Share, Func<Narrowing[]> Narrow)> bundles = master.BundlesInUse()
            .Where(bundle => Branching.IsFractional(master.ShareOf(bundle)))
            .Select(bundle => (master.ShareOf(bundle), (Func<Narrowing[]>)(() => Exactly(bundle))));
        IEnumerable<(double Share, Func<Narrowing[]> Narrow)> bids = Enumerable.Range(0, _book.BidCount)
            .Where(bid => !master.Mixes(_book.Bidder[bid]) && Branching.IsFractional(values[bid]))
            .Select(bid => (values[bid] - Math.Floor(values[bid]), (Func<Narrowing[]>)(() => [new Narrowing(bid, (int)values[bid] + 1, int.MaxValue)])));

        // The noise is drawn in a list of its own, so that the order of the draws does not depend on how the runtime sorts.
        List<(double Share, Func<Narrowing[]> Narrow)> choices =
            [.. bundles.Concat(bids).Select(choice => (choice.Share * (1 - (noise * draws.Fraction())), choice.Narrow))];
        return [.. choices.OrderByDescending(choice => choice.Share).Take(MaxDetours + 1).Select(choice => choice.Narrow())];
    }

    private Narrowing[] Exactly(int bundle)
    {
        BundleList bundles = relaxation.Master.Bundles;
        int first = _book.Start[bundles.Bidder(bundle)];
        int count = _book.Start[bundles.Bidder(bundle) + 1] - first;
        Narrowing[] ranges = [.. Enumerable.Range(first, count).Select(bid => new Narrowing(bid, 0, 0))];
        foreach (ref readonly Lot lot in bundles[bundle])
        {
            ranges[lot.Bid - first] = new Narrowing(lot.Bid, lot.Units, lot.Units);
        }

        return ranges;
    }

    private readonly record struct Narrowing(int Variable, int Least, int Most);

    private sealed record Level(Relaxation.Snapshot Saved, List<Narrowing[]> Choices, int Detours)
    {
        public int Tried { get; set; }

        public bool IsSpent => Tried == Choices.Count || Tried > Detours;
    }
}
