using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// Chooses the split that lowers the bound most on both sides. It goes by what each variable did before (pseudo-costs),
/// and tries the most promising with a few pivots (strong branching).
/// </summary>
internal sealed class Branching(Relaxation relaxation)
{
    /// <summary>A value this near a whole number is one.</summary>
    public const double Whole = 1e-5;

    private const int TrialsUntilKnown = 4;
    private const int MaxTrials = 4;
    private const int PivotsPerTrial = 12;

    // The search for a better split ends after so many that are not, and sooner where none lowers the bound at all.
    private const int Patience = 6;
    private const int PatienceIfFlat = 2;
    private const double NegligibleShareOfWindow = 1e-3;
    private const double Better = 1.02;

    private readonly BidBook _book = relaxation.Book;
    private readonly Ranges _ranges = relaxation.Ranges;

    // Down and up for each variable, and last for all together.
    private readonly (double Sum, int Count)[] _drops = new (double, int)[2 * (relaxation.Ranges.Least.Length + 1)];

    // Where everyone bids the same, the surplus depends only on what sells, so that is settled before who gets it.
    private readonly bool _areBidsAlike = AreBidsAlike(relaxation.Book);
    private long _window;

    public static bool IsFractional(double value) => Math.Abs(value - Math.Round(value)) > Whole;

    /// <summary>Returns null if every variable is fixed. It leaves the relaxation as it was saved.</summary>
    public Split? Choose(double[] values, Relaxation.Snapshot saved)
    {
        _window = relaxation.Window;
        List<Split> candidates = [];
        for (int variable = 0; variable < values.Length; variable++)
        {
            double value = values[variable];
            if (value > _ranges.Least[variable] && value < _ranges.Most[variable] && IsFractional(value))
            {
                candidates.Add(new Split(variable, (int)value, UpFirst: true, value - Math.Floor(value)));
            }
        }

        if (_areBidsAlike && candidates.Exists(split => split.Variable >= _book.BidCount))
        {
            candidates.RemoveAll(split => split.Variable < _book.BidCount);
        }

        relaxation.Incumbent.Meter.Add((4L * values.Length) + (200 * candidates.Count));
        return candidates.Count == 0
            ? SplitWhole(values)
            : Strongest([.. candidates.OrderByDescending(split => Merit(Expected(split, false), Expected(split, true)) * SizeOf(split.Variable))], saved);
    }

    /// <summary>Records how far a half lowered the bound.</summary>
    public void Learn(Split split, bool up, double drop)
    {
        if (split.Fraction > 0)
        {
            double rate = drop / Math.Max(up ? 1 - split.Fraction : split.Fraction, 0.05);
            foreach (int index in (ReadOnlySpan<int>)[IndexOf(split.Variable, up), IndexOf(_ranges.Least.Length, up)])
            {
                _drops[index] = (_drops[index].Sum + rate, _drops[index].Count + 1);
            }
        }
    }

    private static bool AreBidsAlike(BidBook book) =>
        Enumerable.Range(0, book.BidCount).All(bid => book.Amount[bid] == book.Amount[book.BidsOnItem[book.Item[bid]][0]]);

    private static int IndexOf(int variable, bool up) => (2 * variable) + (up ? 1 : 0);

    private double Merit(double down, double up)
    {
        double least = NegligibleShareOfWindow * (_window + _book.Step);
        return (down + least) * (up + least);
    }

    // Where the relaxation is indifferent, the large items are the ones that are hard to fit, and whether one sells at all matters most.
    private double SizeOf(int variable) =>
        1 + (variable < _book.BidCount ? _book.Amount[variable] : 2 * _book.Amount[_book.BidsOnItem[variable - _book.BidCount][0]]);

    private double Expected(Split split, bool up)
    {
        (double sum, int count) = _drops[IndexOf(split.Variable, up)];
        (double allSum, int allCount) = _drops[IndexOf(_ranges.Least.Length, up)];
        double rate = count > 0 ? sum / count : allCount > 0 ? allSum / allCount : _book.Step;
        return rate * (up ? 1 - split.Fraction : split.Fraction);
    }

    private Split Strongest(Split[] candidates, Relaxation.Snapshot saved)
    {
        Split best = candidates[0];
        double bestMerit = 0;
        int trials = 0;
        int misses = 0;
        foreach (Split split in candidates)
        {
            int timesSeen = Math.Min(_drops[IndexOf(split.Variable, false)].Count, _drops[IndexOf(split.Variable, true)].Count);
            bool isKnown = candidates.Length == 1 || timesSeen >= TrialsUntilKnown;
            if (!isKnown && trials++ >= MaxTrials)
            {
                continue;
            }

            double down = isKnown ? Expected(split, false) : Try(split, false, saved);
            double up = isKnown ? Expected(split, true) : Try(split, true, saved);
            if (Merit(down, up) > Better * bestMerit)
            {
                best = split with { UpFirst = up <= down + (0.01 * _window) };
                bestMerit = Merit(down, up);
                misses = 0;
            }
            else if (++misses >= (bestMerit < 1.5 * Merit(0, 0) ? PatienceIfFlat : Patience))
            {
                break;
            }
        }

        return best;
    }

    private double Try(Split split, bool up, Relaxation.Snapshot saved)
    {
        split.Apply(_ranges, up);
        double drop = _window + 1;
        if (relaxation.Pricing.Propagate())
        {
            relaxation.Master.Restrict(_window);
            drop = relaxation.Master.EstimateDrop(PivotsPerTrial, drop);
        }

        relaxation.Restore(saved);
        Learn(split, up, drop);
        return drop;
    }

    // The relaxation is whole but settles nothing: it mixes bundles against a group's cap, a bidder's best profit was
    // overestimated, or rounding hides the last unit. Splitting goes on until every variable is fixed, if need be.
    private Split? SplitWhole(double[] values)
    {
        int[] open = [.. Enumerable.Range(0, _book.BidCount).Where(bid => !_ranges.IsFixed(bid))];
        if (open.Length == 0)
        {
            return null;
        }

        bool IsInGroup(int bid) => _book.GroupOf(bid) != MarketData.NoGroup && values[bid] > Whole;
        int[] winning = new int[_book.GroupCap.Length];
        foreach (int bid in Enumerable.Range(0, _book.BidCount).Where(IsInGroup))
        {
            winning[_book.GroupOf(bid)]++;
        }

        int crowding = Array.FindIndex(open,
            bid => IsInGroup(bid) && _ranges.Least[bid] == 0 && winning[_book.GroupOf(bid)] > _book.GroupCap[_book.GroupOf(bid)]);
        if (crowding >= 0)
        {
            return new Split(open[crowding], 0, UpFirst: true, 0);
        }

        bool IsAbove(int bid) => values[bid] > _ranges.Least[bid] + Whole;
        bool IsInside(int bid) => IsAbove(bid) && values[bid] < _ranges.Most[bid] - 0.5;
        int chosen = open.MaxBy(bid => (_book.Bidder[bid] == relaxation.Pricing.HardBidder, IsInside(bid), IsAbove(bid), _book.Amount[bid]));
        int middle = _ranges.Least[chosen] + ((_ranges.Most[chosen] - _ranges.Least[chosen] - 1) / 2);
        int units = IsInside(chosen) ? (int)Math.Round(values[chosen]) : middle;
        return new Split(chosen, units, UpFirst: values[chosen] > units + Whole, 0);
    }
}
