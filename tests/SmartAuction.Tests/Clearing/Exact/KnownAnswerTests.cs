using System.Globalization;
using SmartAuction.Baselines;
using SmartAuction.Clearing;

namespace SmartAuction.Tests.Clearing.Exact;

public class KnownAnswerTests
{
    [SkippableFact]
    public void Pab_is_optimal_wherever_all_three_totals_are_known()
    {
        Skip.IfNot(Repository.HasShared);
        Assert.All(Rows(allKnown: true), known => PabAssert.Reaches(
            new Totals(Amount(known["PabSurplus"]), Amount(known["PabRevenue"]), (int)Amount(known["PabTrades"])),
            PabAssert.Optimal(SharedMarkets.Read(known["Market"]))));
    }

    [SkippableFact]
    public void Surplus_and_bound_bracket_the_optimum_on_the_rest()
    {
        Skip.IfNot(Repository.HasShared);
        Assert.All(Rows(allKnown: false), known =>
        {
            AuctionOutcome outcome = ClearingHouse.Clear(SharedMarkets.Read(known["Market"]), options: new ClearingOptions { WorkLimit = 300_000_000 });
            PabAssert.Valid(outcome);
            Assert.True(outcome.Surplus >= Amount(known["GsfpSurplus"]));
            Assert.True(outcome.Bound >= Amount(known["PlainMipSurplus"]));
            if (known["PabSurplus"] != "")
            {
                Assert.InRange(Amount(known["PabSurplus"]), outcome.Surplus, outcome.Bound!.Value);
            }
        });
    }

    [SkippableTheory]
    [InlineData("knapsack-with-units", "1543")]
    [InlineData("knapsack-with-groups", "85")]
    [InlineData("identical-items", "131779")]
    [InlineData("gala-1", "36205")]
    [InlineData("timber-1", "4804816.09")]
    [InlineData("heirs-1", "31100")]
    [InlineData("league-1", "991")]
    [InlineData("wine-1", "92310")]
    [InlineData("pallets-1", "1574996")]
    public void Pab_proves_the_known_surplus_of_a_sale(string name, string surplus)
    {
        Skip.IfNot(Repository.HasShared);
        Assert.Equal(Amount(surplus), PabAssert.Optimal(SharedMarkets.Sale(name)).Surplus);
    }

    private static Dictionary<string, string>[] Rows(bool allKnown)
    {
        Dictionary<string, string>[] rows = [.. SharedMarkets.Expected().Where(known => known["PabTrades"] != "" == allKnown)];
        Assert.NotEmpty(rows);
        return rows;
    }

    private static decimal Amount(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
