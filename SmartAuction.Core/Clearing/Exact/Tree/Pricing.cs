using System.Runtime.InteropServices;
using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Tree;

/// <summary>
/// All that a tree search concludes from prices, in whole numbers: their <see cref="NodeBound"/>, and the ranges that
/// an allocation must keep to come near it. Everything else in the search only proposes.
/// </summary>
internal sealed class Pricing
{
    private const long MaxUnsoldReserves = 1L << 58;

    private const long MaxSteps = 50_000;

    // Vast ranges may shrink by only a few units in each round.
    private const int MaxRoundsOfFloors = 100;

    // Together, the bidders' tolerances are this share of a step.
    private const int StepsPerTolerance = 200;

    private readonly BidBook _book;
    private readonly Ranges _ranges;
    private readonly Floors? _floors;
    private readonly Demand _demand;
    private readonly ChoiceKnapsack _choices;
    private readonly long[] _asked;
    private readonly List<Pick> _bundle = [];

    public Pricing(BidBook book, Ranges ranges, Floors? floors, WorkMeter meter)
    {
        _book = book;
        _ranges = ranges;
        _floors = floors;
        _demand = new Demand(book, meter) { Least = ranges.Least, Most = ranges.Most, Tolerance = book.Step / StepsPerTolerance / book.BidderCount };
        _choices = new ChoiceKnapsack(_demand.Sack.Places, meter);
        _asked = new long[book.ItemCount];
        Cuts = new CutPool(book, []);
        PriceLimit = (1L << 58) / (book.Units.Sum(units => (long)units) + book.UnitCount);
    }

    public delegate void BundleFound(int bidder, ReadOnlySpan<Pick> bundle);

    /// <summary>How far a price may lie under zero or over its ceiling. Within that, no sum overflows.</summary>
    public long PriceLimit { get; }

    public CutPool Cuts { get; set; }

    /// <summary>The last bidder whose best profit had to be overestimated, or -1.</summary>
    public int HardBidder { get; private set; }

    /// <summary>Draws the conclusions of the ranges and the floors, and says whether an allocation may be left.</summary>
    public bool Propagate()
    {
        for (int round = 0; _ranges.Propagate(); round++)
        {
            Floors? left = _floors?.After(_book, _ranges.Least, _book.BidCount);
            if (left is not { IsMet: true } || round == MaxRoundsOfFloors)
            {
                return left?.IsMet ?? true;
            }

            int mark = _ranges.Mark;
            for (int item = 0; item < _book.ItemCount; item++)
            {
                int unsold = _ranges.UnsoldOf(item);
                _ranges.Narrow(unsold, 0, _ranges.Least[unsold] + left.UnitsThatFit(_book.Reserve[item]));
            }

            if (mark == _ranges.Mark)
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="prices">Any prices. They are brought within <see cref="PriceLimit"/> in place.</param>
    /// <param name="knownProfit">For each bidder, the whole profit of some bundle within the ranges, or the least long.</param>
    /// <param name="onBetter">Told of each bundle that beats the known one, least units included.</param>
    public NodeBound Evaluate(Tariff prices, Func<Tariff, long[]> knownProfit, BundleFound onBetter)
    {
        long total = 0;
        for (int item = 0; item < _book.ItemCount; item++)
        {
            prices.Items[item] = Math.Clamp(prices.Items[item], -PriceLimit, _book.PriceCeiling[item] + PriceLimit);
            total += prices.Items[item] * (_book.Supply[item] - _ranges.Least[_ranges.UnsoldOf(item)]);
        }

        // A cut's terms and its limit are no more than its item's units.
        for (int cut = 0; cut < Cuts.Count; cut++)
        {
            prices.Cuts[cut] = Math.Clamp(prices.Cuts[cut], 0, PriceLimit / Cuts.Count);
            total = checked(total + (prices.Cuts[cut] * Cuts.Cuts[cut].Limit));
        }

        long[] known = knownProfit(prices);
        long[] held = new long[_book.BidderCount];
        long[] best = new long[_book.BidderCount];
        HardBidder = -1;
        for (int bidder = 0; bidder < best.Length; bidder++)
        {
            held[bidder] = HeldProfit(bidder, prices);
            long knownExtra = known[bidder] > held[bidder] ? known[bidder] - held[bidder] : 0;
            bool isCurved = Load(bidder, prices, leastProfit: 1);
            if (!isCurved)
            {
                _demand.Solve(MaxSteps, knownExtra);
            }

            HardBidder = (isCurved ? _choices.FindBest(knownExtra, _demand.Tolerance, MaxSteps) : _demand.IsComplete) ? HardBidder : bidder;
            best[bidder] = isCurved ? _choices.ProfitBound : _demand.ProfitBound;
            total += held[bidder] + best[bidder];
            if (held[bidder] + (isCurved ? _choices.Profit : _demand.Profit) > known[bidder])
            {
                onBetter(bidder, WithLeast(bidder, isCurved ? CollectionsMarshal.AsSpan(_choices.Best) : _demand.Picks));
            }
        }

        LoadUnsold(prices.Items, leastProfit: 1);
        _demand.Solve(MaxSteps);
        return new NodeBound(prices, held, best, checked(total + _demand.ProfitBound)) { BestUnsoldProfit = _demand.ProfitBound };
    }

    /// <summary>
    /// Narrows the ranges, which must be those that the bound was worked out for, to the allocations that lose at most
    /// a window against it. No bidder of those loses more. Returns false if none is left. With steps to spend, a
    /// small bidder's bundles are gone through one by one, which narrows further.
    /// </summary>
    public bool NarrowTo(NodeBound bound, long window, long stepsPerBidder)
    {
        for (int bidder = 0; bidder < _book.BidderCount; bidder++)
        {
            long leastProfit = bound.BestProfit[bidder] - window;
            if (Load(bidder, bound.Prices, -window, asChoices: stepsPerBidder > 0 && CutFinder.MayCurve(_book, bidder)))
            {
                Span<(long Least, long Most)> extra = new (long, long)[_book.Start[bidder + 1] - _book.Start[bidder]];
                _choices.FindRanges(leastProfit, stepsPerBidder, extra, _book.Start[bidder]);
                _ranges.NarrowAboveLeast(_book.Start[bidder], extra);
            }
            else
            {
                _demand.NarrowByMargins(_ranges, _book.BidsOf(bidder), leastProfit);
            }
        }

        LoadUnsold(bound.Prices.Items, -window);
        _demand.NarrowByMargins(_ranges, _book.BidCount..(_book.BidCount + _book.ItemCount), bound.BestUnsoldProfit - window);
        return Propagate();
    }

    private long ProfitOf(int bid, int units, Tariff prices) =>
        ((_book.Worth[bid] - prices.Items[_book.Item[bid]]) * units) - Cuts.Charge(bid, units, prices.Cuts);

    private long HeldProfit(int bidder, Tariff prices)
    {
        long profit = 0;
        for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
        {
            profit += _ranges.Least[bid] == 0 ? 0 : ProfitOf(bid, _ranges.Least[bid], prices);
        }

        return profit;
    }

    // Loads one of the two knapsacks, and returns true for that of choices. Like an offer, a choice is left out if fewer
    // units of the same bid beat it by more than a near-best bundle can afford.
    private bool Load(int bidder, Tariff prices, long leastProfit, bool asChoices = false)
    {
        int first = _book.Start[bidder];
        int end = _book.Start[bidder + 1];
        for (int bid = first; Cuts.Count > 0 && bid < end; bid++)
        {
            asChoices |= !_ranges.IsFixed(bid) && Cuts.IsCurved(bid, prices.Cuts);
            _asked[_book.Item[bid]] = prices.Items[_book.Item[bid]] + Cuts.Charge(bid, 1, prices.Cuts);
        }

        if (!asChoices)
        {
            _demand.Load(bidder, Cuts.Count > 0 ? _asked : prices.Items, leastProfit);
            return false;
        }

        Room room = _demand.RoomOf(bidder);
        _choices.Reset(room);
        for (int bid = first; bid < end; bid++)
        {
            int held = _ranges.Least[bid];
            int group = held > 0 ? MarketData.NoGroup : _book.GroupOf(bid);
            int most = group == MarketData.NoGroup || _demand.Sack.Places[group] > 0 ? room.UnitsThatFit(_book.Amount[bid], _ranges.Most[bid] - held) : 0;
            long heldProfit = most == 0 || held == 0 ? 0 : ProfitOf(bid, held, prices);
            long highest = 0;
            bool isOffered = false;
            for (int units = 1; units <= most; units++)
            {
                long profit = ProfitOf(bid, held + units, prices) - heldProfit;
                if (profit - highest >= leastProfit)
                {
                    if (!isOffered)
                    {
                        _choices.AddOffer(bid, group);
                        isOffered = true;
                    }

                    _choices.AddChoice(units, _book.Amount[bid] * units, profit);
                    highest = Math.Max(highest, profit);
                }
            }

            _demand.Meter.Add(10 + (8 * most));
        }

        return true;
    }

    private ReadOnlySpan<Pick> WithLeast(int bidder, ReadOnlySpan<Pick> picks)
    {
        _bundle.Clear();
        foreach (Pick pick in picks)
        {
            if (_ranges.Least[pick.Bid] == 0)
            {
                _bundle.Add(pick);
            }
        }

        for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
        {
            int units = _ranges.Least[bid];
            for (int index = 0; units > 0 && !_ranges.IsFixed(bid) && index < picks.Length; index++)
            {
                units += picks[index].Bid == bid ? picks[index].Units : 0;
            }

            if (units > 0)
            {
                _bundle.Add(new Pick(bid, units));
            }
        }

        return CollectionsMarshal.AsSpan(_bundle);
    }

    // Reserves too large to add up are left unlimited, which only weakens the bound.
    private void LoadUnsold(long[] prices, long leastProfit)
    {
        Floors? left = _floors?.After(_book, _ranges.Least, _book.BidCount);
        long budget = left?.UnsoldReserves <= MaxUnsoldReserves ? (long)left.UnsoldReserves : MarketData.NoBudget;
        _demand.Sack.Reset(budget, left?.UnsoldUnits ?? long.MaxValue, _book.ItemCount);
        for (int item = 0; item < _book.ItemCount; item++)
        {
            int unsold = _ranges.UnsoldOf(item);
            int most = (int)Math.Min(_ranges.Most[unsold] - _ranges.Least[unsold], left?.UnitsThatFit(_book.Reserve[item]) ?? long.MaxValue);
            _demand.Offer(unsold, -prices[item], _book.Reserve[item], most, MarketData.NoGroup, leastProfit);
        }
    }
}
