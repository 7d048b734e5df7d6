using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Lp;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// The rows and columns of a <see cref="MasterProblem"/>, scaled to run from 0 to 1. The rows are the items, one for each
/// bidder who mixes bundles, the limits of compact bidders and of the unsold units, and the cuts. The columns are the rows'
/// slacks, the compact variables, two penalties for each item, one for each cut, and the bundles.
/// </summary>
internal sealed class MasterLayout
{
    public const int None = -1;

    /// <summary>A share cannot pass 1, so this bound never holds it back.</summary>
    public const double Unbounded = 2;

    private const int MaxDenseRows = 700;
    private const int MaxDenseRowsOfLongBundles = 1500;
    private const int LongBundle = 4;

    // A mix of bundles with more bids, or of bids with more units, settles slowly and is hardly tighter than the bids on their own.
    private const int MaxMixedLength = 60;
    private const int MaxMixedUnits = 100;

    private readonly BidBook _book;
    private readonly List<double> _rightSide;
    private readonly List<(int Variable, Entry[] Entries)> _compact = [];
    private readonly List<Entry> _entries = [];

    public MasterLayout(BidBook book, Ranges ranges, Floors? floors, CutPool cuts, bool mixesBundles, WorkMeter meter)
    {
        _book = book;
        Cuts = cuts;
        Width = Array.ConvertAll(ranges.Most, most => Math.Max(most, 1));
        ColumnOfVariable = new int[Width.Length];
        Array.Fill(ColumnOfVariable, None);
        _rightSide = [.. book.Supply.Select(supply => supply == 0 ? 0 : 1.0)];
        MixRow = new int[book.BidderCount];
        double lengths = 0;
        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            double length = book.Appetite(bidder).Share * (book.Start[bidder + 1] - book.Start[bidder]);
            MixRow[bidder] = mixesBundles && length <= MaxMixedLength && GainsByMixing(bidder) ? NewRow() : None;
            lengths += MixRow[bidder] == None ? 0 : length;
        }

        int equations = _rightSide.Count;
        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            if (MixRow[bidder] == None)
            {
                AddCompact(bidder);
            }
        }

        AddUnsold(floors);
        FirstCutRow = _rightSide.Count;
        _rightSide.AddRange(cuts.Cuts.Select(cut => cut.Limit > 0 ? 1.0 : 0));
        bool isDense = _rightSide.Count <= (lengths >= LongBundle * book.BidderCount ? MaxDenseRowsOfLongBundles : MaxDenseRows);
        Tableau = new Tableau([.. _rightSide], isDense, meter);
        foreach (ref Column slack in Tableau.Columns[equations..])
        {
            slack.Upper = Unbounded;
        }

        AddCompactColumns();
        FirstPenalty = Tableau.Columns.Length;
        AddPenalties();
        FirstBundle = Tableau.Columns.Length;
        meter.Add(200L * FirstBundle);
    }

    public Tableau Tableau { get; }

    public CutPool Cuts { get; }

    /// <summary>The units for which a variable's column stands.</summary>
    public int[] Width { get; }

    /// <summary>Each variable's column, or <see cref="None"/> for the bids of a bidder who mixes bundles.</summary>
    public int[] ColumnOfVariable { get; }

    /// <summary>The row in which a bidder's bundles add up to one, or <see cref="None"/> for a compact bidder.</summary>
    public int[] MixRow { get; }

    public int RowCount => _rightSide.Count;

    public int FirstCutRow { get; }

    public int FirstPenalty { get; }

    public int FirstCutPenalty => FirstPenalty + (2 * _book.ItemCount);

    public int FirstBundle { get; }

    /// <summary>The units for which an item's row stands.</summary>
    public double ItemScale(int item) => Math.Max(_book.Supply[item], 1);

    public double CutScale(int cut) => Math.Max(Cuts.Cuts[cut].Limit, 1);

    /// <summary>A bundle's column, until the next call.</summary>
    public ReadOnlySpan<Entry> EntriesOf(BundleList bundles, int bundle)
    {
        _entries.Clear();
        _entries.Add(new Entry(MixRow[bundles.Bidder(bundle)], 1));
        foreach ((int bid, int item, int units) in bundles[bundle])
        {
            _entries.Add(new Entry(item, units / ItemScale(item)));
            AddCutEntries(bid, units);
        }

        return System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_entries);
    }

    /// <summary>Pairs the columns before the bundles with those of a layout that has only the kept cuts of this one first, then new ones.</summary>
    public IEnumerable<(int Own, int Other)> Match(MasterLayout other, List<int> keptCuts) =>
    [
        .. Enumerable.Range(0, FirstCutRow).Select(row => (row, row)),
        .. keptCuts.Select((cut, place) => (FirstCutRow + cut, FirstCutRow + place)),
        .. Enumerable.Range(0, FirstCutPenalty - RowCount).Select(index => (RowCount + index, other.RowCount + index)),
        .. keptCuts.Select((cut, place) => (FirstCutPenalty + cut, other.FirstCutPenalty + place)),
    ];

    private static Entry[] Present(params Entry[] entries) => Array.FindAll(entries, entry => entry.Index != None && entry.Value != 0);

    private int NewRow()
    {
        _rightSide.Add(1);
        return _rightSide.Count - 1;
    }

    // Without a budget, and with no group of bids for several units, the compact rows admit just the mixes of bundles.
    private bool GainsByMixing(int bidder)
    {
        bool gains = _book.Budget[bidder] != MarketData.NoBudget;
        for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
        {
            gains |= _book.Units[bid] > 1 && _book.GroupOf(bid) != MarketData.NoGroup;
        }

        return gains && !_book.Units.AsSpan(_book.BidsOf(bidder)).ContainsAnyExceptInRange(1, MaxMixedUnits);
    }

    private void AddCompact(int bidder)
    {
        int budgetRow = _book.Budget[bidder] == MarketData.NoBudget ? None : NewRow();
        int capRow = _book.Cap[bidder] == MarketData.NoCap ? None : NewRow();
        Dictionary<int, int> groupRows = [];
        for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
        {
            double width = Width[bid];
            int group = _book.GroupOf(bid);
            if (group != MarketData.NoGroup && !groupRows.ContainsKey(group))
            {
                groupRows[group] = NewRow();
            }

            _compact.Add((bid, Present(
                new Entry(_book.Item[bid], width / ItemScale(_book.Item[bid])),
                new Entry(budgetRow, width * _book.Amount[bid] / _book.Budget[bidder]),
                new Entry(capRow, width / _book.Cap[bidder]),
                group == MarketData.NoGroup ? default : new Entry(groupRows[group], 1.0 / _book.GroupCap[group]))));
        }
    }

    private void AddUnsold(Floors? floors)
    {
        int reserveRow = floors?.UnsoldReserves > 0 ? NewRow() : None;
        int unitRow = floors?.UnsoldUnits > 0 ? NewRow() : None;
        for (int item = 0; item < _book.ItemCount; item++)
        {
            double width = Width[_book.BidCount + item];
            _compact.Add((_book.BidCount + item, Present(
                new Entry(item, width / ItemScale(item)),
                reserveRow == None ? default : new Entry(reserveRow, width * _book.Reserve[item] / (double)floors!.UnsoldReserves),
                unitRow == None ? default : new Entry(unitRow, width / floors!.UnsoldUnits))));
        }
    }

    private void AddCompactColumns()
    {
        foreach ((int variable, Entry[] entries) in _compact)
        {
            _entries.Clear();
            _entries.AddRange(entries);
            if (variable < _book.BidCount)
            {
                AddCutEntries(variable, Width[variable]);
            }

            ColumnOfVariable[variable] = Tableau.Add([.. _entries], 0, 1);
        }

        _compact.Clear();
    }

    private void AddPenalties()
    {
        for (int item = 0; item < _book.ItemCount; item++)
        {
            Tableau.Add([new Entry(item, 1)], 0, Unbounded);
            Tableau.Add([new Entry(item, -1)], 0, Unbounded * (_book.BidsOnItem[item].Length + 1));
        }

        for (int cut = 0; cut < Cuts.Count; cut++)
        {
            int item = Cuts.Cuts[cut].Item;
            Tableau.Add([new Entry(FirstCutRow + cut, -1)], 0, Unbounded * _book.Supply[item] * _book.BidsOnItem[item].Length);
        }
    }

    private void AddCutEntries(int bid, int units)
    {
        foreach ((int cut, int[]? table) in Cuts.TermsOf(bid))
        {
            if ((table?[units] ?? units) is var term and > 0)
            {
                _entries.Add(new Entry(FirstCutRow + cut, term / CutScale(cut)));
            }
        }
    }
}
