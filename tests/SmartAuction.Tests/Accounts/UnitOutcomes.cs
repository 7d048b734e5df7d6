using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

/// <summary>Outcomes of markets with units, groups and times.</summary>
internal static class UnitOutcomes
{
    /// <summary>The mechanisms that clear such markets themselves. Brute force stands in for PAB while it is not here.</summary>
    private static readonly Mechanism[] MechanismsWithUnits = [Mechanism.GSFP, Mechanism.ParallelFP];

    /// <summary>The second worked example of docs/proof.md. The optimum is <see cref="ExampleOptimum"/>, with a surplus of 32.</summary>
    public static AuctionInstance Example { get; } = RandomMarkets
        .Assemble("units", 0, [4, 10], [Outcomes.NoBudget, 30], [Outcomes.NoCap, Outcomes.NoCap], [(0, 0, 9), (0, 1, 22), (1, 0, 10), (1, 1, 16)])
        .With(market => market with
        {
            UnitsOffered = [5, 1],
            UnitsWanted = [4, 1, 2, 1],
            BidGroup = [0, 0, MarketData.NoGroup, MarketData.NoGroup],
            GroupIds = new IdList(["A"]),
            GroupCap = [1],
        });

    public static AuctionOutcome ExampleOptimum { get; } = Outcomes.Pab(Example, Winners.From(Example.Data, [4, 0, 1, 1]), [2, 0]);

    public static AuctionInstance With(this AuctionInstance market, Func<MarketData, MarketData> change) => new(market.Name, change(market.Data));

    public static IEnumerable<AuctionOutcome> Tiny(Mechanism mechanism, int count) => Enumerable.Range(0, count).Select(seed =>
    {
        ClearingOptions terms = Outcomes.TermsFor(seed / 6);
        terms = seed % 7 < 3 ? terms with { TieBreak = TieBreakRule.Earliest, TieBreakSeed = null } : terms;
        return Clear(RandomMarkets.WithUnitsOrGroups(seed), mechanism, terms);
    });

    public static AuctionOutcome Clear(AuctionInstance market, Mechanism mechanism, ClearingOptions terms) =>
        MechanismsWithUnits.Contains(mechanism) ? ClearingHouse.Clear(market, mechanism, terms) : ByBruteForce(market, terms);

    // Of the best allocations, one whose units are earliest in tie order cannot pass a unit to an earlier equal bid.
    private static AuctionOutcome ByBruteForce(AuctionInstance market, ClearingOptions terms)
    {
        TieOrder ties = TieOrder.For(market.Data, terms);
        int Lateness(int[] units) => units.Select((won, bid) => won * ties.RankOf(bid, market.Data.BidBuyer[bid])).Sum();
        Totals best = default;
        int[] winners = new int[market.BidCount];
        BruteForce.Visit(market, (bid, item) => Outcomes.MeetsReserve(market, terms, bid, item), (totals, units) =>
        {
            if (totals.Beats(best) || (totals == best && Lateness(units) < Lateness(winners)))
            {
                best = totals;
                winners = [.. units];
            }
        });
        return Outcomes.Pab(market, Winners.From(market.Data, winners), new decimal[market.ItemCount], terms);
    }
}
