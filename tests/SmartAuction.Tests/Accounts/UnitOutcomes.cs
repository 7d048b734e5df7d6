using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Accounts;

/// <summary>Outcomes of markets with units, groups and times.</summary>
internal static class UnitOutcomes
{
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
        return ClearingHouse.Clear(RandomMarkets.WithUnitsOrGroups(seed), mechanism, terms);
    });
}
