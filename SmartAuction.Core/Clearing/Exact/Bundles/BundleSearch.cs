using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Depth-first search over an arranged <see cref="Knapsack"/>, for its best bundle or for all bundles above a profit.
/// A branch is cut only when the knapsack's bound, applied to the offers still to come, falls short.
/// </summary>
internal sealed class BundleSearch(Knapsack sack)
{
    // Keeps the recursion within any thread's stack.
    private const int MaxDepth = 1000;

    private readonly int[] _placesTaken = new int[sack.Places.Length];
    private Pick[] _chosen = [];
    private Pick[] _best = [];
    private int _bestCount;
    private long _wanted;
    private long _tolerance;
    private long _bundlesLeft;
    private BundleList? _list;

    public long StepsLeft { get; private set; }

    public long BestProfit { get; private set; }

    public ReadOnlySpan<Pick> Best => _best.AsSpan(0, _bestCount);

    /// <summary>Takes every offer. They must all fit.</summary>
    public void TakeAll()
    {
        Prepare();
        BestProfit = 0;
        for (_bestCount = 0; _bestCount < sack.Count; _bestCount++)
        {
            ref Offer offer = ref sack.Offers[_bestCount];
            _best[_bestCount] = new Pick(offer.Bid, offer.Most);
            BestProfit += offer.Profit * offer.Most;
        }
    }

    /// <summary>Finds a good bundle, and says whether it proved that none beats both it and a known profit by more than the tolerance.</summary>
    public bool FindBest(long knownProfit, long tolerance, long maxSteps)
    {
        Prepare();
        TakeGreedily();
        _list = null;
        _tolerance = tolerance;
        _wanted = Math.Max(BestProfit, knownProfit) + tolerance + 1;
        StepsLeft = maxSteps;
        return _wanted > sack.Bound || Extend(0, 0, 0, sack.Budget, sack.Cap, sack.Allowance);
    }

    /// <summary>Adds the bundles of at least this profit, the empty one aside, and says whether it reached them all.</summary>
    public bool List(long leastProfit, int maxBundles, long maxSteps, BundleList list)
    {
        Prepare();
        _list = list;
        _wanted = leastProfit;
        _bundlesLeft = maxBundles;
        StepsLeft = maxSteps;
        return Extend(0, 0, 0, sack.Budget, sack.Cap, sack.Allowance);
    }

    private static int Fitting(in Offer offer, long budgetLeft, long capLeft)
    {
        long units = Math.Min(offer.Most, capLeft);
        return (int)(offer.Amount * units <= budgetLeft ? units : budgetLeft / offer.Amount);
    }

    private void Prepare()
    {
        if (_best.Length < sack.Count)
        {
            _best = new Pick[sack.Offers.Length];
            _chosen = new Pick[Math.Min(sack.Offers.Length, MaxDepth)];
        }

        for (int offer = 0; sack.HasGroups && offer < sack.Count; offer++)
        {
            TakePlace(sack.Offers[offer].Group, 0);
        }
    }

    private bool HasPlace(int group) => group == MarketData.NoGroup || _placesTaken[group] < sack.Places[group];

    // A change of 0 starts the count afresh.
    private void TakePlace(int group, int change)
    {
        if (group != MarketData.NoGroup)
        {
            _placesTaken[group] = change == 0 ? 0 : _placesTaken[group] + change;
        }
    }

    private void TakeGreedily()
    {
        BestProfit = 0;
        _bestCount = 0;
        long budgetLeft = sack.Budget;
        long capLeft = sack.Cap;
        for (int index = 0; index < sack.Count && capLeft > 0; index++)
        {
            ref Offer offer = ref sack.Offers[index];
            if (offer.Amount <= budgetLeft && offer.Profit > 0 && HasPlace(offer.Group))
            {
                int units = Fitting(in offer, budgetLeft, capLeft);
                TakePlace(offer.Group, 1);
                budgetLeft -= offer.Amount * units;
                capLeft -= units;
                BestProfit += offer.Profit * units;
                _best[_bestCount++] = new Pick(offer.Bid, units);
            }
        }

        Prepare();
    }

    // The outlook is the allowance plus the margins of the units so far.
    private bool Extend(int from, int depth, long profit, long budgetLeft, long capLeft, long outlook)
    {
        Offer[] offers = sack.Offers;
        for (int index = from; index < sack.Count; index++)
        {
            ref Offer offer = ref offers[index];
            if (outlook + (offer.Margin > 0 ? sack.GainFrom(index, capLeft) : offer.Margin) < _wanted)
            {
                return true;
            }

            if (--StepsLeft < 0 || depth == MaxDepth)
            {
                return false;
            }

            if (offer.Amount > budgetLeft || !HasPlace(offer.Group))
            {
                continue;
            }

            int most = offer.Most == 1 ? 1 : Fitting(in offer, budgetLeft, capLeft);
            if (most > 1 && offer.Margin < 0)
            {
                most = (int)Math.Min(most, (outlook - _wanted) / -offer.Margin);
            }

            TakePlace(offer.Group, 1);
            for (int units = most; units > 0; units--)
            {
                long reach = outlook + (offer.Margin * units);
                if (units < most && offer.Margin >= 0 && reach + sack.GainFrom(index + 1, capLeft - units) < _wanted)
                {
                    break;
                }

                _chosen[depth] = new Pick(offer.Bid, units);
                long extended = profit + (offer.Profit * units);
                if ((units < most && --StepsLeft < 0)
                    || (extended >= _wanted && !Keep(depth + 1, extended))
                    || (capLeft > units && !Extend(index + 1, depth + 1, extended, budgetLeft - (offer.Amount * units), capLeft - units, reach)))
                {
                    return false;
                }
            }

            TakePlace(offer.Group, -1);
        }

        return true;
    }

    private bool Keep(int length, long profit)
    {
        if (_list is null)
        {
            _chosen.AsSpan(0, length).CopyTo(_best);
            _bestCount = length;
            BestProfit = profit;
            _wanted = profit + _tolerance + 1;
            return true;
        }

        _list.Add(_list.Book.Bidder[_chosen[0].Bid], _chosen.AsSpan(0, length));

        // A long bundle counts as several, so that the limit also bounds the memory.
        _bundlesLeft -= 1 + (length / 8);
        return _bundlesLeft >= 0;
    }
}
