using Google.OrTools.LinearSolver;
using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Clearing.Exact;

public class PlainMipTests
{
    private static readonly OffGridMarkets[] Shapes =
    [
        new("whole", 80, 80, 8) { Decimals = 0, BudgetRatio = 0.15 },
        new("ties", 60, 45, 6) { Decimals = 0, Margin = 0.8, ReserveScale = 0.5 },
        new("cents", 60, 60, 8),
        new("popular", 30, 60, 6) { Skew = 1 },
        new("no-caps", 30, 12, 9) { Caps = null, BudgetRatio = 0.2, Decimals = 1 },
        new("no-budgets", 90, 6, 60) { Caps = (8, 16), BudgetRatio = null, Decimals = 0 },
        new("big-buyers", 36, 3, 28) { Caps = (8, 16), BudgetRatio = 0.6, Decimals = 0, Margin = 4 },
        new("common-values", 12, 3, 12) { Caps = null, CommonValues = true, BudgetRatio = 0.2, Decimals = 0, Margin = 6 },
        new("one-buyer", 150, 1, 150) { Caps = (20, 60), BudgetRatio = 0.5, Decimals = 0 },
    ];

    public static TheoryData<string> ShapeNames => [.. Shapes.Select(shape => shape.Shape)];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Pab_equals_the_plain_mip(string name)
    {
        foreach (AuctionInstance market in Enumerable.Range(1, 6).Select(Shapes.Single(shape => shape.Shape == name).Draw))
        {
            AssertAgreement(PabAssert.Optimal(market));
        }
    }

    [Fact]
    public void Pab_equals_the_plain_mip_on_small_sales_of_every_shape()
    {
        foreach (SaleShape shape in SaleShape.Every)
        {
            SaleShape small = shape with
            {
                Items = shape.Copies > 1 ? 2 : shape.MaxUnits > 1 ? 7 : 14,
                Buyers = 5,
                Bids = (3, 8),
                Copies = Math.Min(shape.Copies, 5),
                Price = Math.Min(shape.Price, 9000),
                BudgetShare = 0.35,
            };
            Assert.All(Enumerable.Range(1, 4), seed => AssertAgreement(PabAssert.Optimal(small.Draw(seed))));
        }
    }

    [Fact]
    public void Pab_equals_the_plain_mip_where_the_bundle_bound_is_not_tight()
    {
        OffGridMarkets shape = new("loose-bound", 30, 18, 9) { Caps = (2, 4), BudgetRatio = 0.25, Decimals = 1 };
        AuctionOutcome[] loose = [.. Enumerable.Range(1, 80).Select(seed => PabAssert.Optimal(shape.Draw(seed)))
            .Where(outcome => BundleBound(outcome.Instance) >= (double)outcome.Surplus + 0.1001)];

        Assert.True(loose.Length >= 5, $"Only {loose.Length} markets have a loose bound.");
        Assert.All(loose, outcome =>
        {
            AssertAgreement(outcome);
            Assert.False(OutcomeVerifier.Verify(outcome).ProvesOptimal);
        });
    }

    private static void AssertAgreement(AuctionOutcome outcome)
    {
        PlainMipRun mip = PlainMip.Solve(outcome.Instance, limitSeconds: 600);
        Assert.Equal(3, mip.ProvenObjectives);
        PabAssert.Reaches(mip.Totals, outcome);
    }

    // The LP with a column for every affordable bundle.
    private static double BundleBound(AuctionInstance market)
    {
        using Solver lp = Solver.CreateSolver("GLOP");
        Dictionary<string, (decimal Reserve, Constraint Row)> items =
            market.Items.ToDictionary(item => item.Item, item => (item.Reserve, lp.MakeConstraint(0, 1)));
        foreach (AuctionBuyer buyer in market.Buyers)
        {
            Constraint once = lp.MakeConstraint(0, 1);
            AuctionBid[] bids = [.. market.Bids.Where(bid => bid.Buyer == buyer.Buyer)];
            foreach (AuctionBid[] bundle in Enumerable.Range(1, (1 << bids.Length) - 1)
                .Select(set => bids.Where((_, index) => (set >> index & 1) == 1).ToArray()))
            {
                if (bundle.Length <= buyer.Cap && bundle.Sum(bid => bid.Bid) <= buyer.Budget)
                {
                    Variable share = lp.MakeNumVar(0, 1, "");
                    once.SetCoefficient(share, 1);
                    Array.ForEach(bundle, bid => items[bid.Item].Row.SetCoefficient(share, 1));
                    lp.Objective().SetCoefficient(share, (double)bundle.Sum(bid => bid.Bid - items[bid.Item].Reserve));
                }
            }
        }

        lp.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, lp.Solve());
        return lp.Objective().Value();
    }
}
