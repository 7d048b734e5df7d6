using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// One bidder's choice at given prices: offers with a profit and an amount, under a budget, a cap and the places of
/// their groups. It is reloaded for each bidder, so that a pass over the market allocates nothing.
/// </summary>
/// <remarks>
/// The budget is priced at some rate: a unit is charged floor(rate × amount) and the bidder is given
/// floor(rate × budget). A place in a group is priced at some fee: a unit is charged floor(fee / most units) and the
/// bidder is given the fee for each place. A bundle's charges never exceed that allowance, so at any rate and fees the
/// allowance plus the cap's worth of best margins bounds every bundle's profit, in whole numbers.
/// </remarks>
internal sealed class Knapsack(int groupCount)
{
    // With fewer units than this, searching under the cap alone is quicker than finding a good rate.
    private const int MinUnitsForRate = 10;

    private readonly Multipliers _multipliers = new(groupCount);
    private Offer[] _unsorted = new Offer[16];
    private long[] _keys = new long[16];
    private int[] _order = new int[16];
    private long[] _gainBefore = new long[17];
    private long[] _unitsBefore = new long[17];

    /// <summary>The offers; after <see cref="Arrange"/>, from the best margin down.</summary>
    public Offer[] Offers { get; private set; } = new Offer[16];

    public int Count { get; private set; }

    public long Units { get; private set; }

    public long Cap { get; private set; }

    public long Budget { get; private set; }

    /// <summary>How many offers of each group may be taken. Only this bidder's groups are up to date.</summary>
    public int[] Places { get; } = new int[groupCount];

    public bool HasGroups { get; private set; }

    /// <summary>Whether the budget alone already keeps every bundle within <see cref="Cap"/>.</summary>
    public bool CapIsImplied { get; private set; }

    public double Rate { get; private set; }

    public long Allowance { get; private set; }

    /// <summary>No bundle's profit is higher.</summary>
    public long Bound { get; private set; }

    /// <summary>The margin of the best unit that the cap leaves out. With each unit charged that too, offers no longer interact.</summary>
    public long CapFee { get; private set; }

    /// <summary>Empties the knapsack and makes room for so many offers.</summary>
    public void Reset(long budget, long cap, int maxOffers)
    {
        if (maxOffers > Offers.Length)
        {
            int length = Math.Max(maxOffers, 2 * Offers.Length);
            Offers = new Offer[length];
            _unsorted = new Offer[length];
            _keys = new long[length];
            _order = new int[length];
            _gainBefore = new long[length + 1];
            _unitsBefore = new long[length + 1];
        }

        Budget = budget;
        Cap = cap;
        Count = 0;
        Units = 0;
        HasGroups = false;
    }

    public void Add(int bid, long profit, long amount, int most, int group = MarketData.NoGroup)
    {
        ref Offer offer = ref Offers[Count++];
        offer.Profit = profit;
        offer.Amount = Budget == MarketData.NoBudget ? 0 : amount;
        offer.Bid = bid;
        offer.Most = most;
        offer.Group = group;
        Units += most;
        HasGroups |= group != MarketData.NoGroup;
    }

    /// <summary>Every offer fits alone, so under a cap of one the best bundle is the most profitable offer.</summary>
    public void KeepBestIfCapIsOne()
    {
        if (Cap != 1 || Count < 2)
        {
            return;
        }

        int best = 0;
        for (int offer = 1; offer < Count; offer++)
        {
            best = Offers[offer].Profit > Offers[best].Profit ? offer : best;
        }

        Offers[0] = Offers[best];
        Units = Count = 1;
    }

    /// <summary>Whether the bidder can surely take every offer at once.</summary>
    public bool AllFit()
    {
        if (Units > Cap || (HasGroups && Count > 1))
        {
            return false;
        }

        long left = Budget;
        for (int offer = 0; offer < Count && left >= 0; offer++)
        {
            left -= Offers[offer].Amount * Offers[offer].Most;
        }

        return left >= 0;
    }

    /// <summary>Chooses the rate and the fees, and sorts the offers by margin.</summary>
    /// <returns>The steps that it took.</returns>
    public long Arrange()
    {
        CapIsImplied = Cap >= Units;
        Cap = Math.Min(Cap, Units);
        Rate = 0;
        long steps = 20L * Count;
        if (Units >= MinUnitsForRate && Cap > 1 && Budget != MarketData.NoBudget)
        {
            Tighten();
            Rate = Limited(_multipliers.FindRate(this, out long passes), Budget);
            steps += 10 * Count * (passes + 4);
        }

        Allowance = Charge(Rate, Budget);
        foreach (ref Offer offer in Offers.AsSpan(0, Count))
        {
            offer.Margin = offer.Profit - Charge(Rate, offer.Amount);
        }

        Allowance += HasGroups ? _multipliers.ChargeGroups(this) : 0;
        SortByMargin();
        Bound = Allowance + GainFrom(0, Cap);
        CapFee = Cap < Units ? Math.Max(Offers[OfferOfUnit(Cap)].Margin, 0) : 0;
        return steps;
    }

    /// <summary>The most that so many units of this offer and the later ones can add to the allowance.</summary>
    public long GainFrom(int offer, long units)
    {
        if (Units == Count)
        {
            return _gainBefore[Math.Min(Count, offer + units)] - _gainBefore[offer];
        }

        long end = _unitsBefore[offer] + units;
        if (end >= Units)
        {
            return _gainBefore[Count] - _gainBefore[offer];
        }

        int last = OfferOfUnit(end);
        return _gainBefore[last] - _gainBefore[offer] + (Math.Max(Offers[last].Margin, 0) * (end - _unitsBefore[last]));
    }

    /// <summary>The units of an offer in any bundle with at least this profit. Each unit that defies its margin costs that much of the bound.</summary>
    public (long Least, long Most) UnitsFor(int offer, long leastProfit)
    {
        long margin = Offers[offer].Margin - CapFee;
        long defiant = margin == 0 ? int.MaxValue : (Bound - leastProfit) / Math.Abs(margin);
        return margin > 0 ? (Math.Max(0, Offers[offer].Most - defiant), Offers[offer].Most) : (0, Math.Min(Offers[offer].Most, defiant));
    }

    /// <summary>A multiplier brought to where no charge within its limit can overflow, whatever floating point proposed.</summary>
    public static double Limited(double multiplier, double limit) => multiplier > 0 ? Math.Min(multiplier, (1L << 61) / Math.Max(limit, 1)) : 0;

    /// <summary>The rate is exactly mantissa × 2^exponent, so the product can be rounded down without error.</summary>
    public static long Charge(double rate, long amount)
    {
        if (rate < 1e-20)
        {
            return 0;
        }

        long bits = BitConverter.DoubleToInt64Bits(rate);
        int exponent = (int)(bits >> 52) - 1075;
        ulong high = Math.BigMul((ulong)((bits & ((1L << 52) - 1)) | (1L << 52)), (ulong)amount, out ulong low);
        UInt128 product = new(high, low);
        return (long)(exponent < 0 ? product >> -exponent : product << exponent);
    }

    private int OfferOfUnit(long unit)
    {
        int found = Units == Count ? (int)unit : Array.BinarySearch(_unitsBefore, 0, Count, unit);
        return found >= 0 ? found : ~found - 1;
    }

    private void SortByMargin()
    {
        for (int offer = 0; offer < Count; offer++)
        {
            _keys[offer] = -Offers[offer].Margin;
            _order[offer] = offer;
        }

        KeySort.Ascending(_keys.AsSpan(0, Count), _order.AsSpan(0, Count));
        (Offers, _unsorted) = (_unsorted, Offers);
        for (int place = 0; place < Count; place++)
        {
            ref Offer offer = ref Offers[place];
            offer = _unsorted[_order[place]];
            _gainBefore[place + 1] = _gainBefore[place] + (Math.Max(offer.Margin, 0) * offer.Most);
            _unitsBefore[place + 1] = _unitsBefore[place] + offer.Most;
        }
    }

    // Every total is a multiple of the amounts' common divisor, and no bundle has more units than the cheapest that fit.
    private void Tighten()
    {
        long divisor = 0;
        for (int offer = 0; offer < Count; offer++)
        {
            _keys[offer] = Offers[offer].Amount;
            _order[offer] = offer;
            divisor = Divisors.GreatestCommon(divisor, _keys[offer]);
        }

        Budget -= divisor > 1 ? Budget % divisor : 0;
        KeySort.Ascending(_keys.AsSpan(0, Count), _order.AsSpan(0, Count));
        long fit = 0;
        long left = Budget;
        for (int place = 0; place < Count && _keys[place] <= left; place++)
        {
            int most = Offers[_order[place]].Most;
            long units = _keys[place] * most <= left ? most : left / _keys[place];
            fit += units;
            left -= units * _keys[place];
        }

        CapIsImplied = fit <= Cap;
        Cap = Math.Min(Cap, fit);
    }
}
