using System.Runtime.InteropServices;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// Finds each buyer's best total profit within their cap, budget and groups: a knapsack with a limit on the number of
/// units. Work is counted in steps, never in seconds, so every machine gets the same answer. One instance serves one market.
/// </summary>
internal sealed class BestProfit(CancellationToken cancellation, long stepsPerMarket = 100_000_000)
{
    private const long QuickStepsPerOffer = 200;
    private const long StepsPerHardBuyer = 20_000_000;

    // Sorting takes about this many steps for each offer.
    private const long SortSteps = 16;

    private readonly KnapsackSearch _search = new(cancellation);
    private long _stepsLeft = stepsPerMarket;

    /// <summary>A unit of each offer must fit the budget on its own. The list is reordered.</summary>
    public ProfitRange Of(List<Offer> offers, long budget, int cap, int[] groupCaps)
    {
        // Most buyers have neither units nor groups, and their knapsack needs no big numbers.
        if (offers.TrueForAll(offer => offer.Units == 1 && !offer.IsGrouped))
        {
            return OfSingleUnits(offers, budget, cap);
        }

        CountedSearch search = new(CountedKnapsack.Of(offers, budget, cap, groupCaps), cancellation);
        ProfitRange range = search.Run(Math.Min(_stepsLeft, StepsPerHardBuyer));
        _stepsLeft -= search.StepsAfterFirstTurn;
        return range;
    }

    private ProfitRange OfSingleUnits(List<Offer> offers, long budget, int cap)
    {
        if (MostProfitableIfAffordable(offers, budget, cap) is Int128 profit)
        {
            return new ProfitRange(profit, profit);
        }

        Knapsack knapsack = Tighten(offers, budget, cap);
        ProfitRange quick = _search.Run(KnapsackRelaxation.Of(knapsack, 0), new ProfitRange(0, Int128.MaxValue), QuickStepsPerOffer * offers.Count);
        if (quick.IsExact || _stepsLeft <= 0)
        {
            return quick;
        }

        KnapsackRelaxation relaxation = Tightest(knapsack);
        ProfitRange thorough = _search.Run(relaxation, quick, Math.Min(_stepsLeft, StepsPerHardBuyer));
        _stepsLeft -= _search.Steps;
        return thorough;
    }

    private static Int128? MostProfitableIfAffordable(List<Offer> offers, long budget, int cap)
    {
        if (cap < offers.Count)
        {
            offers.Sort(static (first, second) => second.Profit.CompareTo(first.Profit));
        }

        Int128 cost = 0;
        Int128 profit = 0;
        foreach (Offer offer in CollectionsMarshal.AsSpan(offers)[..Math.Min(cap, offers.Count)])
        {
            cost += offer.Cost;
            profit += offer.Profit;
        }

        return budget == MarketData.NoBudget || cost <= budget ? profit : null;
    }

    // No set holds more offers than the cheapest that fit.
    private static Knapsack Tighten(List<Offer> offers, long budget, int cap)
    {
        offers.Sort(static (first, second) => first.Cost.CompareTo(second.Cost));
        Int128 costStep = 0;
        Int128 profitStep = 0;
        long spent = 0;
        int mostThatFit = 0;
        foreach (Offer offer in offers)
        {
            costStep = Multiples.CommonDivisor(costStep, offer.Cost);
            profitStep = Multiples.CommonDivisor(profitStep, offer.Profit);
            if (spent + offer.Cost <= budget)
            {
                spent += offer.Cost;
                mostThatFit++;
            }
        }

        long usable = (long)Multiples.RoundDown(budget, costStep);
        return new Knapsack(offers, usable, Math.Min(cap, mostThatFit), CapBinds: cap < mostThatFit, profitStep);
    }

    // Any fee gives a valid bound. It is least where the relaxation stops taking more offers than the cap.
    private KnapsackRelaxation Tightest(Knapsack knapsack)
    {
        KnapsackRelaxation relaxation = KnapsackRelaxation.Of(knapsack, 0);
        Int128 bestFee = 0;
        Int128 bestBound = relaxation.Bound;
        (Int128 low, Int128 high) = (0, relaxation.ExceedsCap ? knapsack.Offers.Max(offer => offer.Profit) : 0);
        for (; high - low > 1 && _stepsLeft > 0; _stepsLeft -= SortSteps * knapsack.Offers.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            Int128 fee = (low + high) / 2;
            relaxation = KnapsackRelaxation.Of(knapsack, fee);
            (low, high) = relaxation.ExceedsCap ? (fee, high) : (low, fee);

            // Of equal bounds the lower fee is kept: it starts the search from a fuller set.
            if (relaxation.Bound < bestBound || (relaxation.Bound == bestBound && fee < bestFee))
            {
                bestFee = fee;
                bestBound = relaxation.Bound;
            }
        }

        return KnapsackRelaxation.Of(knapsack, bestFee);
    }
}
