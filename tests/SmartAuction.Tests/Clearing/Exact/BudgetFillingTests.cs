using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact.Improvement;

namespace SmartAuction.Tests.Clearing.Exact;

public class BudgetFillingTests
{
    [Fact]
    public void Subset_sums_equal_trying_every_subset()
    {
        SubsetSums table = new(Books.Meter());
        Random random = new(1);
        for (int round = 0; round < 300; round++)
        {
            int[] sizes = [.. Enumerable.Range(0, random.Next(8)).Select(_ => random.Next(3) == 0 ? 64 * random.Next(3) : random.Next(200))];
            int limit = random.Next(500);
            int largest = table.Fill(sizes, limit);

            HashSet<int> sums = [0];
            for (int first = sizes.Length - 1; first >= 0; first--)
            {
                sums.UnionWith([.. sums.Select(sum => sum + sizes[first]).Where(sum => sum <= limit)]);
                Assert.Equal(sums.Order(), Enumerable.Range(0, limit + 1).Where(sum => table.CanMake(sum, first)));
            }

            Assert.Equal(sums.Max(), largest);
        }
    }

    [Fact]
    public void A_large_sale_without_reserves_is_proven_by_selling_everything()
    {
        AuctionOutcome outcome = PabAssert.Optimal(SaleShape.Pallets.Draw(5), PabAssert.NoLimit with { WorkLimit = 2_000_000_000 });
        Assert.Equal(outcome.Instance.ItemCount, outcome.UnitCount);
    }
}
