using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// Looks on each item for the <see cref="SupplyCut"/> that a mix of bundles breaks most. It tries the distances between
/// a bid's unit counts in the mix as periods, and those counts as bases.
/// </summary>
internal sealed class CutFinder(BidBook book, MasterProblem master, WorkMeter meter)
{
    // A curved term lists every number of units, and its bidder's knapsack is searched depth first.
    private const int MaxCurvedUnits = 64;
    private const int MaxCurvedBids = 60;
    private const double LeastViolation = 0.03;

    private readonly bool[] _isCurved = new bool[book.BidCount];
    private readonly Dictionary<int, List<(int Units, double Share)>> _mixOfBid = [];
    private readonly double[] _values = master.Values();

    public static bool MayCurve(BidBook book, int bidder) =>
        book.Start[bidder + 1] - book.Start[bidder] <= MaxCurvedBids && !book.Units.AsSpan(book.BidsOf(bidder)).ContainsAnyExceptInRange(1, MaxCurvedUnits);

    public List<SupplyCut> Find()
    {
        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            Span<int> units = book.Units.AsSpan(book.BidsOf(bidder));
            bool mayCurve = master.Mixes(bidder) && MayCurve(book, bidder);
            for (int index = 0; mayCurve && index < units.Length; index++)
            {
                _isCurved[book.Start[bidder] + index] = units[index] > 1;
            }
        }

        foreach (int bundle in master.BundlesInUse())
        {
            foreach (ref readonly Lot lot in master.Bundles[bundle])
            {
                AddShare(lot.Bid, lot.Units, master.ShareOf(bundle));
                AddShare(lot.Bid, 0, -master.ShareOf(bundle));
            }
        }

        foreach (List<(int Units, double Share)> mix in _mixOfBid.Values)
        {
            mix.RemoveAll(count => count.Share < Branching.Whole);
        }

        meter.Add(20L * book.BidCount);
        return [.. Enumerable.Range(0, book.ItemCount).Where(item => book.Supply[item] > 1).Select(BestOn).OfType<SupplyCut>()];
    }

    private void AddShare(int bid, int units, double share)
    {
        if (!_isCurved[bid])
        {
            return;
        }

        if (!_mixOfBid.TryGetValue(bid, out List<(int Units, double Share)>? mix))
        {
            _mixOfBid[bid] = mix = [(0, 1)];
        }

        int place = mix.FindIndex(count => count.Units == units);
        if (place < 0)
        {
            mix.Add((units, share));
        }
        else
        {
            mix[place] = (units, mix[place].Share + share);
        }
    }

    private SupplyCut? BestOn(int item)
    {
        int[] bids = book.BidsOnItem[item].ToArray();
        List<(int Units, double Share)>?[] mixes = Array.ConvertAll(bids, bid => _mixOfBid.GetValueOrDefault(bid));
        int[] periods = [.. mixes.Where(mix => mix?.Count > 1)
            .SelectMany(mix => mix!.SelectMany(first => mix!.Select(second => first.Units - second.Units)))
            .Where(distance => distance > 1).Distinct()];
        (double Violation, int Period, int[] Bases) best = (LeastViolation, 0, []);
        foreach (int period in periods)
        {
            int[] bases = [.. bids.Select((bid, place) =>
                mixes[place]?.MaxBy(count => count.Share).Units ?? (2 * _values[bid] > book.Units[bid] ? book.Units[bid] : 0))];
            double violation = Violation(item, period, bases, mixes);
            for (int place = 0; place < bids.Length; place++)
            {
                foreach (int other in mixes[place] is { } mix ? mix.Select(count => count.Units)
                    : _values[bids[place]] > Branching.Whole ? [0, book.Units[bids[place]]] : [])
                {
                    int kept = bases[place];
                    bases[place] = other;
                    double tried = other == kept ? violation : Violation(item, period, bases, mixes);
                    bases[place] = tried > violation + 1e-9 ? other : kept;
                    violation = Math.Max(violation, tried);
                }
            }

            best = violation > best.Violation ? (violation, period, bases) : best;
        }

        return best.Period == 0 ? null : new SupplyCut(book, item, best.Period, best.Bases, _isCurved);
    }

    private double Violation(int item, int period, int[] bases, List<(int Units, double Share)>?[] mixes)
    {
        long remainder = book.Supply[item] - bases.Sum(units => (long)units);
        long flat = SupplyCut.Modulo(remainder, period);
        double sum = -SupplyCut.Rounded(remainder, period, flat);
        for (int place = 0; place < bases.Length; place++)
        {
            if (mixes[place] is { } mix)
            {
                foreach ((int units, double share) in mix)
                {
                    sum += share * SupplyCut.Rounded(units - bases[place], period, flat);
                }
            }
            else if (bases[place] > 0)
            {
                sum += _values[book.BidsOnItem[item][place]] - bases[place];
            }
        }

        meter.Add(30L * bases.Length);
        return sum;
    }
}
