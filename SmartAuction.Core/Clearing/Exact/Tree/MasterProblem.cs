using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Lp;
using static SmartAuction.Clearing.Exact.Tree.MasterLayout;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// The linear program of a tree search. A bidder takes a mix of the bundles found so far, and each item's row adds up
/// to its supply. A compact bidder has a column for each bid instead, under rows for their limits.
/// </summary>
/// <remarks>
/// Costs are profits at some central prices, counted in steps, so the duals are the way from those prices to better
/// ones. The penalty columns keep that way within a radius, and the program always feasible.
/// </remarks>
internal sealed class MasterProblem
{
    private const double LeastShare = 1e-9;
    private const double LeastMissedUnits = 1e-4;
    private const double Stretch = 1.5;
    private const double MaxStretch = 64;

    private readonly BidBook _book;
    private readonly Ranges _ranges;
    private readonly MasterLayout _layout;
    private readonly Tableau _tableau;
    private readonly Simplex _simplex;
    private readonly double[] _stretch;
    private readonly long[] _reference;
    private readonly int[] _required;
    private Tariff _centre;
    private double _offset;

    public MasterProblem(BidBook book, Ranges ranges, MasterLayout layout)
    {
        _book = book;
        _ranges = ranges;
        _layout = layout;
        _tableau = layout.Tableau;
        _simplex = new Simplex(_tableau);
        _centre = new Tariff(new long[book.ItemCount], new long[layout.Cuts.Count]);
        _stretch = new double[book.ItemCount];
        _reference = new long[book.BidderCount];
        _required = new int[book.BidderCount];
        Bundles = new BundleList(book);
        EvenRadius();
    }

    public BundleList Bundles { get; }

    public bool IsSolved => _simplex.IsOptimal;

    /// <summary>The worth of the mix, less its penalties.</summary>
    public double Worth => _offset + (_tableau.Objective() * _book.Step);

    /// <summary>Whether the mix misses a supply or a cut, because a price wants to go further than the radius.</summary>
    public bool IsHeldBack => Array.Exists(_tableau.ColumnOfRow, IsPaid);

    public bool Mixes(int bidder) => _layout.MixRow[bidder] != None;

    public double ShareOf(int bundle) => _tableau.ValueOf(_layout.FirstBundle + bundle);

    /// <summary>The reduced worth of one more unit of a compact bid.</summary>
    public double GainOf(int bid) => _tableau.Columns[_layout.ColumnOfVariable[bid]].Reduced * _book.Step / _layout.Width[bid];

    /// <summary>Whether the last solution would be the same without a cut.</summary>
    public bool IsSlack(int cut) => _tableau.Columns[_layout.FirstCutRow + cut].Row != Column.Nonbasic;

    public IEnumerable<Pause> Solve() => _simplex.Solve(maxPivots: 1000 + (20 * _layout.RowCount) + _layout.FirstPenalty);

    /// <summary>Estimates how far the present ranges lower the worth of the last solution, up to a limit. It spoils that solution.</summary>
    public double EstimateDrop(int maxPivots, double limit) => _simplex.EstimateDrop(maxPivots, limit / _book.Step) * _book.Step;

    /// <summary>Puts each compact variable at the end of its range that the central prices favour. It suits the first basis.</summary>
    public void StartAtCentre()
    {
        foreach (ref Column column in _tableau.Columns[_layout.RowCount.._layout.FirstPenalty])
        {
            column.IsAtUpper = column.Cost > 0;
        }
    }

    /// <summary>From the next <see cref="Centre"/> on, lets the prices that are held back go further than the rest.</summary>
    public void StretchRadius()
    {
        foreach (int column in _tableau.ColumnOfRow)
        {
            if (IsPaid(column) && column < _layout.FirstCutPenalty)
            {
                ref double stretch = ref _stretch[(column - _layout.FirstPenalty) / 2];
                stretch = Math.Min(stretch * Stretch, MaxStretch);
            }
        }
    }

    public void EvenRadius() => Array.Fill(_stretch, 1);

    public void Centre(NodeBound bound, long radius)
    {
        _centre = bound.Prices;
        _offset = 0;
        SetPenalties(radius / (double)_book.Step);
        for (int bidder = 0; bidder < _book.BidderCount; bidder++)
        {
            _reference[bidder] = Mixes(bidder) ? bound.HeldProfit[bidder] + bound.BestProfit[bidder] : 0;
            _offset += _reference[bidder];
        }

        Span<Column> columns = _tableau.Columns;
        for (int variable = 0; variable < _layout.Width.Length; variable++)
        {
            if (_layout.ColumnOfVariable[variable] is var column and not None)
            {
                long profit = variable < _book.BidCount
                    ? _book.Worth[variable] - _centre.Items[_book.Item[variable]] - _layout.Cuts.Charge(variable, 1, _centre.Cuts)
                    : -_centre.Items[variable - _book.BidCount];
                columns[column].Cost = profit / (double)_book.Step * _layout.Width[variable];
            }
        }

        for (int bundle = 0; bundle < Bundles.Count; bundle++)
        {
            columns[_layout.FirstBundle + bundle].Cost = CostOf(bundle);
        }

        _simplex.DualTolerance = Math.Max(1e-7, 1e-10 * radius / _book.Step);
        _tableau.Meter.Add((3 * Bundles.Size) + (4 * _layout.Width.Length));
    }

    /// <summary>Shuts out what the ranges exclude, and any bundle that loses more than a window at the central prices.</summary>
    public void Restrict(double window = double.PositiveInfinity)
    {
        Span<Column> columns = _tableau.Columns;
        Array.Clear(_required);
        for (int variable = 0; variable < _layout.Width.Length; variable++)
        {
            if (_layout.ColumnOfVariable[variable] is var column and not None)
            {
                columns[column].Lower = (double)_ranges.Least[variable] / _layout.Width[variable];
                columns[column].Upper = (double)_ranges.Most[variable] / _layout.Width[variable];
            }
            else if (_ranges.Least[variable] > 0)
            {
                _required[_book.Bidder[variable]]++;
            }
        }

        // The costs are rounded, so the window gets a little leeway.
        double leastCost = -(window / _book.Step) - 0.01;
        for (int bundle = 0; bundle < Bundles.Count; bundle++)
        {
            ref Column column = ref columns[_layout.FirstBundle + bundle];
            bool isNear = column.Row != Column.Nonbasic || column.Cost >= leastCost;
            column.Upper = isNear && _ranges.Admit(Bundles[bundle], _required[Bundles.Bidder(bundle)]) ? Unbounded : 0;
        }

        _tableau.Meter.Add((3 * Bundles.Size) + (3 * _layout.Width.Length));
    }

    /// <summary>Adds a bundle, and says whether it did. With <paramref name="onlyIfItGains"/>, it must improve on the last solution.</summary>
    public bool TryAdd(int bidder, ReadOnlySpan<Pick> picks, bool onlyIfItGains)
    {
        if (!Mixes(bidder))
        {
            return false;
        }

        Bundles.Add(bidder, picks);
        ReadOnlySpan<Entry> entries = _layout.EntriesOf(Bundles, Bundles.Count - 1);
        double cost = CostOf(Bundles.Count - 1);
        double gain = cost;
        foreach (Entry entry in entries)
        {
            gain -= entry.Value * _tableau.Duals[entry.Index];
        }

        _tableau.Meter.Add(30 * entries.Length);
        if (onlyIfItGains && !(gain > 2 * _simplex.DualTolerance))
        {
            Bundles.Truncate(Bundles.Count - 1);
            return false;
        }

        _tableau.Add(entries, cost, Unbounded);
        return true;
    }

    /// <summary>The prices of the last solution. A dual that is no number leaves its price at the centre.</summary>
    public Tariff Prices()
    {
        long Move(int row, double scale) => _tableau.Duals[row] * _book.Step / scale is var move && Math.Abs(move) < 1e18 ? (long)Math.Round(move) : 0;
        Tariff prices = new([.. _centre.Items], [.. _centre.Cuts]);
        for (int item = 0; item < prices.Items.Length; item++)
        {
            prices.Items[item] += Move(item, _layout.ItemScale(item));
        }

        for (int cut = 0; cut < prices.Cuts.Length; cut++)
        {
            prices.Cuts[cut] += Move(_layout.FirstCutRow + cut, _layout.CutScale(cut));
        }

        return prices;
    }

    /// <summary>For each bidder, the best profit at these prices among their bundles in the basis, or the least long.</summary>
    public long[] KnownProfits(Tariff prices)
    {
        long[] known = new long[_book.BidderCount];
        Array.Fill(known, long.MinValue);
        foreach (int column in _tableau.ColumnOfRow)
        {
            if (column - _layout.FirstBundle is var bundle and >= 0 && _tableau.Columns[column].Upper > 0)
            {
                known[Bundles.Bidder(bundle)] = Math.Max(known[Bundles.Bidder(bundle)], ProfitOf(bundle, prices));
            }
        }

        _tableau.Meter.Add(30 * _layout.RowCount);
        return known;
    }

    /// <summary>The units of each variable in the last solution, within their ranges.</summary>
    public double[] Values()
    {
        double[] values = new double[_layout.Width.Length];
        foreach (int bundle in BundlesInUse())
        {
            foreach (ref readonly Lot lot in Bundles[bundle])
            {
                values[lot.Bid] += ShareOf(bundle) * lot.Units;
            }
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            int column = _layout.ColumnOfVariable[variable];
            double value = column == None ? values[variable] : _tableau.ValueOf(column) * _layout.Width[variable];
            values[variable] = value >= _ranges.Least[variable] ? Math.Min(value, _ranges.Most[variable]) : _ranges.Least[variable];
        }

        _tableau.Meter.Add(10 * values.Length);
        return values;
    }

    public IEnumerable<int> BundlesInUse() => _tableau.ColumnOfRow
        .Where(column => column >= _layout.FirstBundle && _tableau.ValueOf(column) > LeastShare)
        .Select(column => column - _layout.FirstBundle);

    /// <summary>
    /// Takes over the basis and the bundles of a program that differs only in its cuts: some slack ones are dropped and
    /// new ones follow. A bundle stays behind if it loses more than a window.
    /// </summary>
    public void Inherit(MasterProblem earlier, List<int> keptCuts, double window)
    {
        Span<Column> old = earlier._tableau.Columns;
        List<(int From, int To)> moved = [.. earlier._layout.Match(_layout, keptCuts)];
        for (int bundle = 0; bundle < earlier.Bundles.Count; bundle++)
        {
            if (old[earlier._layout.FirstBundle + bundle].Reduced * _book.Step >= -window)
            {
                Bundles.Copy(earlier.Bundles, bundle, earlier.Bundles.Worth(bundle));
                moved.Add((earlier._layout.FirstBundle + bundle, _tableau.Add(_layout.EntriesOf(Bundles, Bundles.Count - 1), 0, Unbounded)));
            }
        }

        List<int> basic = [.. Enumerable.Range(_layout.FirstCutRow + keptCuts.Count, _layout.Cuts.Count - keptCuts.Count)];
        foreach ((int from, int to) in moved)
        {
            _tableau.Columns[to].IsAtUpper = old[from].IsAtUpper;
            if (old[from].Row != Column.Nonbasic)
            {
                basic.Add(to);
            }
        }

        _tableau.Install(basic);
        _tableau.Meter.Add(30L * Bundles.Size);
    }

    public Tableau.Snapshot Save() => _tableau.Save();

    public void Restore(Tableau.Snapshot snapshot)
    {
        _tableau.Restore(snapshot);
        Bundles.Truncate(snapshot.ColumnCount - _layout.FirstBundle);
    }

    private bool IsPaid(int column)
    {
        if (column < _layout.FirstPenalty || column >= _layout.FirstBundle)
        {
            return false;
        }

        int cut = column - _layout.FirstCutPenalty;
        return _tableau.ValueOf(column) * (cut >= 0 ? _layout.CutScale(cut) : _layout.ItemScale((column - _layout.FirstPenalty) / 2)) > LeastMissedUnits;
    }

    private void SetPenalties(double radius)
    {
        Span<Column> columns = _tableau.Columns;
        for (int item = 0; item < _book.ItemCount; item++)
        {
            _offset += _centre.Items[item] * _book.Supply[item];
            double cost = -radius * _stretch[item] * _layout.ItemScale(item);
            columns[_layout.FirstPenalty + (2 * item)].Cost = cost;
            columns[_layout.FirstPenalty + (2 * item) + 1].Cost = cost;
        }

        for (int cut = 0; cut < _layout.Cuts.Count; cut++)
        {
            _offset += _centre.Cuts[cut] * _layout.Cuts.Cuts[cut].Limit;
            columns[_layout.FirstCutRow + cut].Cost = -_centre.Cuts[cut] / (double)_book.Step * _layout.CutScale(cut);
            columns[_layout.FirstCutPenalty + cut].Cost = -radius * _layout.CutScale(cut);
        }
    }

    private long ProfitOf(int bundle, Tariff prices) => Bundles.Profit(bundle, prices.Items) - _layout.Cuts.Charge(Bundles[bundle], prices.Cuts);

    private double CostOf(int bundle) => (ProfitOf(bundle, _centre) - _reference[Bundles.Bidder(bundle)]) / (double)_book.Step;
}
