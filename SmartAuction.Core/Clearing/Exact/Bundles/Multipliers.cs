using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Finds the rate on the budget and the fees on groups that make a <see cref="Knapsack"/>'s bound tight. Any choice
/// gives a valid bound, so floating point here can cost speed but not correctness.
/// </summary>
internal sealed class Multipliers(int groupCount)
{
    private const int MaxPasses = 40;

    private readonly int[] _seen = new int[groupCount];
    private readonly long[] _fee = new long[groupCount];
    private long[] _margins = [];
    private long[] _keys = [];
    private int[] _order = [];
    private int _count;

    public double FindRate(Knapsack sack, out long passes)
    {
        MultiplierSearch search = new(TangentAt(0, sack), sack.Budget, tolerance: 1e-13);
        double rate = 0;
        for (passes = 0; passes < MaxPasses && search.CanFall; passes++)
        {
            rate = search.Next;
            if (!search.TryNarrow(TangentAt(rate, sack)))
            {
                break;
            }
        }

        return rate;
    }

    /// <summary>Prices each group's places at the gain of its best offer left out, lowers the margins, and returns the allowance.</summary>
    public long ChargeGroups(Knapsack sack)
    {
        Span<Offer> offers = Prepare(sack);
        for (int offer = 0; offer < offers.Length; offer++)
        {
            _margins[offer] = offers[offer].Margin;
        }

        long capFee = Select(sack, 0);
        ChooseInGroups(sack, capFee > 0 ? Select(sack, capFee) : 0);
        long allowance = 0;
        foreach (ref Offer offer in offers)
        {
            if (offer.Group != MarketData.NoGroup)
            {
                allowance += _seen[offer.Group] >= 0 ? _fee[offer.Group] * sack.Places[offer.Group] : 0;
                _seen[offer.Group] = -1;
                offer.Margin -= _fee[offer.Group] / offer.Most;
            }
        }

        return allowance;
    }

    private Span<Offer> Prepare(Knapsack sack)
    {
        if (_keys.Length < sack.Count)
        {
            _margins = new long[sack.Offers.Length];
            _keys = new long[sack.Offers.Length];
            _order = new int[sack.Offers.Length];
        }

        return sack.Offers.AsSpan(0, sack.Count);
    }

    private Tangent TangentAt(double rate, Knapsack sack)
    {
        Span<Offer> offers = Prepare(sack);
        for (int offer = 0; offer < offers.Length; offer++)
        {
            _margins[offer] = offers[offer].Profit - (long)(rate * offers[offer].Amount);
        }

        // Which bids of a group gain most depends on what the cap charges for their units.
        long capFee = Select(sack, 0);
        if (capFee > 0 && sack.HasGroups && sack.Units > sack.Count)
        {
            Select(sack, capFee);
        }

        double profit = 0;
        double left = sack.Budget;
        long capLeft = sack.Cap;
        for (int place = 0; place < _count && capLeft > 0; place++)
        {
            ref Offer offer = ref offers[_order[place]];
            long units = Math.Min(offer.Most, capLeft);
            capLeft -= units;
            profit += offer.Profit * units;
            left -= offer.Amount * units;
        }

        return new Tangent(profit, left);
    }

    // Lists the offers that gain and have a place, the best first if the cap leaves some out. Returns the cap's fee.
    private long Select(Knapsack sack, long capFee)
    {
        if (sack.HasGroups)
        {
            ChooseInGroups(sack, capFee);
        }
        else
        {
            _count = 0;
            for (int offer = 0; offer < sack.Count; offer++)
            {
                _order[_count] = offer;
                _count += _margins[offer] > 0 ? 1 : 0;
            }
        }

        long units = 0;
        for (int place = 0; place < _count; place++)
        {
            _keys[place] = -_margins[_order[place]];
            units += sack.Offers[_order[place]].Most;
        }

        if (units <= sack.Cap)
        {
            return 0;
        }

        KeySort.Ascending(_keys.AsSpan(0, _count), _order.AsSpan(0, _count));
        int last = 0;
        for (units = sack.Offers[_order[0]].Most; units <= sack.Cap;)
        {
            units += sack.Offers[_order[++last]].Most;
        }

        return -_keys[last];
    }

    private void ChooseInGroups(Knapsack sack, long capFee)
    {
        int gaining = 0;
        for (int index = 0; index < sack.Count; index++)
        {
            ref Offer offer = ref sack.Offers[index];
            if (offer.Group != MarketData.NoGroup)
            {
                _seen[offer.Group] = 0;
                _fee[offer.Group] = 0;
            }

            _keys[gaining] = _margins[index] > capFee ? (capFee - _margins[index]) * offer.Most : 0;
            _order[gaining] = index;
            gaining += _margins[index] > 0 ? 1 : 0;
        }

        KeySort.Ascending(_keys.AsSpan(0, gaining), _order.AsSpan(0, gaining));
        _count = 0;
        for (int place = 0; place < gaining; place++)
        {
            int group = sack.Offers[_order[place]].Group;
            if (group == MarketData.NoGroup || _seen[group]++ < sack.Places[group])
            {
                _order[_count++] = _order[place];
            }
            else
            {
                _fee[group] = Math.Max(_fee[group], -_keys[place]);
            }
        }
    }
}
