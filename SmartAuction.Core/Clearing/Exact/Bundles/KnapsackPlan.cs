using System.Runtime.InteropServices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Lays out the work of <see cref="KnapsackStates"/>: a bundle to start from, and the changes to it in stages. An offer's
/// units change in pieces of 1, 2, 4 and so on, which add up to any count.
/// </summary>
internal sealed class KnapsackPlan(Knapsack sack)
{
    public const int None = -1;

    private const int MinFillerUnits = 8;
    private const long MaxSum = long.MaxValue / 8;

    // A margin this small is rounding, so the offer ties with those at the edge of the budget.
    private const long TiedMargin = 3;

    // Rounds a quotient of doubles down by far more than its error.
    private const double Shade = 1 - 1e-12;

    private readonly int[] _placesTaken = new int[sack.Places.Length];
    private readonly List<Stage> _unsorted = [];
    private long[] _keys = [];
    private int[] _order = [];

    /// <summary>Each offer's units in the starting bundle. It keeps the cap and the groups, but perhaps not the budget.</summary>
    public int[] Start { get; private set; } = [];

    /// <summary>An offer of many units whose count is worked out for each state instead of being staged, or <see cref="None"/>.</summary>
    public int Filler { get; private set; }

    public List<Stage> Stages { get; } = [];

    /// <summary>What the stages from each one on can still do, with one more entry for the end.</summary>
    public Outlook[] Outlooks { get; private set; } = [];

    /// <summary>What one unit more, or one fewer, costs of the knapsack's bound at least.</summary>
    public long Doubt(int offer, int direction)
    {
        long margin = sack.Offers[offer].Margin - sack.CapFee;
        return direction > 0 ? (Start[offer] == 0 ? Math.Max(0, -margin) : 0) : (Start[offer] == sack.Offers[offer].Most ? Math.Max(0, margin) : 0);
    }

    /// <summary>How many units an offer can gain or lose for at most so much of the bound.</summary>
    public int Reach(int offer, int direction, long spare)
    {
        int units = direction > 0 ? sack.Offers[offer].Most - Start[offer] : Start[offer];
        long doubt = Doubt(offer, direction);
        return doubt <= spare && units <= 1 || doubt == 0 ? units : (int)Math.Min(units, spare / doubt);
    }

    /// <summary>Plans the changes that cost at most so much of the bound. Returns false if their amounts are too large to add up.</summary>
    public bool TryLayOut(long spare, bool largestFirst)
    {
        int edge = ChooseStart();
        _unsorted.Clear();
        for (int offer = 0; offer < sack.Count; offer++)
        {
            int group = sack.Offers[offer].Group;
            int distance = Math.Abs((2 * offer) - (2 * edge) + 1);
            if (group == MarketData.NoGroup && offer != Filler)
            {
                AddPieces(offer, -1, spare, distance);
                AddPieces(offer, 1, spare, distance);
            }
            else if (group != MarketData.NoGroup && _placesTaken[group] >= 0)
            {
                _unsorted.Add(new Stage(offer, 0, LeastDoubtOf(group), distance));
                _placesTaken[group] = -1;
            }
        }

        SortStages(largestFirst);
        return TryLookAhead(spare);
    }

    // Takes what gains, then fills up with tied offers, the cheapest first. Returns where the taken offers end.
    private int ChooseStart()
    {
        if (Start.Length < sack.Count)
        {
            Start = new int[sack.Offers.Length];
        }

        SortTiedOffers();
        foreach (ref Offer offer in sack.Offers.AsSpan(0, sack.Count))
        {
            if (offer.Group != MarketData.NoGroup)
            {
                _placesTaken[offer.Group] = 0;
            }
        }

        long budgetLeft = sack.Budget;
        long capLeft = sack.Cap;
        int edge = 0;
        Filler = None;
        for (int index = 0; index < sack.Count; index++)
        {
            ref Offer offer = ref sack.Offers[index];
            long margin = offer.Margin - sack.CapFee;
            bool isGrouped = offer.Group != MarketData.NoGroup;
            long units = margin < -TiedMargin || (isGrouped && _placesTaken[offer.Group] == sack.Places[offer.Group]) ? 0 : Math.Min(offer.Most, capLeft);
            if (margin <= TiedMargin && offer.Amount * units > budgetLeft)
            {
                units = budgetLeft <= 0 ? 0 : budgetLeft / offer.Amount;
            }

            Start[index] = (int)units;
            budgetLeft = Math.Max(budgetLeft - (offer.Amount * units), -1);
            capLeft -= units;
            edge = units > 0 ? index + 1 : edge;
            if (isGrouped && units > 0)
            {
                _placesTaken[offer.Group]++;
            }

            if (!isGrouped && offer.Most >= MinFillerUnits && Math.Abs(margin) <= TiedMargin && (Filler == None || Leeway(index) > Leeway(Filler)))
            {
                Filler = index;
            }
        }

        return edge;
    }

    private long Leeway(int offer) => (2L * Math.Min(Start[offer], sack.Offers[offer].Most - Start[offer])) + sack.Offers[offer].Most;

    // This ends the use of the offers' order by margin, which only the depth-first search needs.
    private void SortTiedOffers()
    {
        int first = 0;
        while (first < sack.Count && sack.Offers[first].Margin - sack.CapFee > TiedMargin)
        {
            first++;
        }

        int count = 0;
        while (first + count < sack.Count && sack.Offers[first + count].Margin - sack.CapFee >= -TiedMargin)
        {
            count++;
        }

        if (count > 2)
        {
            Offer[] tied = sack.Offers[first..(first + count)];
            Sort(count, index => tied[index].Amount);
            for (int place = 0; place < count; place++)
            {
                sack.Offers[first + place] = tied[_order[place]];
            }
        }
    }

    private void AddPieces(int offer, int direction, long spare, int distance)
    {
        long left = Reach(offer, direction, spare);
        for (long piece = 1; left > 0; piece = Math.Min(2 * piece, left))
        {
            _unsorted.Add(new Stage(offer, (int)(direction * piece), Doubt(offer, direction) * piece, distance));
            left -= piece;
        }
    }

    // In a full group, any change starts with an offer that is taken.
    private long LeastDoubtOf(int group)
    {
        bool isFull = _placesTaken[group] == sack.Places[group];
        long least = long.MaxValue;
        for (int offer = 0; offer < sack.Count; offer++)
        {
            if (sack.Offers[offer].Group == group && (Start[offer] > 0 || !isFull))
            {
                least = Math.Min(least, Doubt(offer, Start[offer] > 0 ? -1 : 1));
            }
        }

        return least;
    }

    // The cheapest change goes first; of tied ones the smallest, and then those nearest the edge.
    private void SortStages(bool largestFirst)
    {
        Sort(_unsorted.Count, index =>
        {
            Stage stage = _unsorted[index];
            long units = Math.Max(1, Math.Abs((long)stage.Units));
            return largestFirst ? -sack.Offers[stage.Offer].Amount * units
                : stage.Doubt > TiedMargin * units ? stage.Doubt
                : long.MinValue + (units << 30) + stage.Distance;
        });
        Stages.Clear();
        for (int place = 0; place < _unsorted.Count; place++)
        {
            Stages.Add(_unsorted[_order[place]]);
        }
    }

    private void Sort(int count, Func<int, long> keyOf)
    {
        if (_keys.Length < count)
        {
            _keys = new long[2 * count];
            _order = new int[2 * count];
        }

        for (int index = 0; index < count; index++)
        {
            _keys[index] = keyOf(index);
            _order[index] = index;
        }

        KeySort.Ascending(_keys.AsSpan(0, count), _order.AsSpan(0, count));
    }

    private bool TryLookAhead(long spare)
    {
        if (Outlooks.Length <= Stages.Count)
        {
            Outlooks = new Outlook[2 * (Stages.Count + 1)];
        }

        Outlook rest = new()
        {
            LeastDoubt = MaxSum,
            MaxAmount = sack.Budget == MarketData.NoBudget ? 0 : sack.Budget,
            SpendingRate = Shade * sack.Rate,
            SavingRate = 1e20,
        };
        if (Filler != None)
        {
            ref Offer filler = ref sack.Offers[Filler];
            rest.MaxAmount += filler.Amount * Start[Filler];
            rest.MaxGain = filler.Profit * (filler.Most - Start[Filler]);
        }

        Outlooks[Stages.Count] = rest;
        for (int turn = Stages.Count - 1; turn >= 0 && rest.MaxAmount <= MaxSum; turn--)
        {
            ref Stage stage = ref CollectionsMarshal.AsSpan(Stages)[turn];
            rest.LeastDoubt = Math.Min(rest.LeastDoubt, stage.Doubt);
            Include(ref rest, stage.Offer, stage.Units);
            for (int member = 0; stage.IsGroup && member < sack.Count; member++)
            {
                if (sack.Offers[member].Group == sack.Offers[stage.Offer].Group)
                {
                    Include(ref rest, member, -Reach(member, -1, spare));
                    Include(ref rest, member, Reach(member, 1, spare));
                }
            }

            Outlooks[turn] = rest;
        }

        return rest.MaxAmount <= MaxSum;
    }

    private void Include(ref Outlook rest, int index, int units)
    {
        ref Offer offer = ref sack.Offers[index];
        double rate = offer.Amount == 0 ? 1e20 : Shade * Doubt(index, units) / offer.Amount;
        if (units > 0)
        {
            rest.MaxGain += offer.Profit * units;
            rest.SpendingRate = Math.Min(rest.SpendingRate, rate);
        }
        else if (units < 0)
        {
            rest.MaxAmount = Math.Min(rest.MaxAmount - (offer.Amount * units), MaxSum + 1);
            rest.SavingRate = Math.Min(rest.SavingRate, rate);
        }
    }

    /// <summary>A change of an offer's units that is made or not, or with no units, all the choices in that offer's group.</summary>
    internal readonly record struct Stage(int Offer, int Units, long Doubt, int Distance)
    {
        public bool IsGroup => Units == 0;
    }

    internal struct Outlook
    {
        /// <summary>What any further change costs of the bound at least.</summary>
        public long LeastDoubt;

        /// <summary>A state that spends more cannot be brought within the budget.</summary>
        public long MaxAmount;

        public long MaxGain;

        /// <summary>What each unit of unspent budget costs of the bound at least, whether it is spent or left.</summary>
        public double SpendingRate;

        /// <summary>What each unit of overspending costs of the bound at least.</summary>
        public double SavingRate;
    }
}
