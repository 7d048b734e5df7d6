using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Generation;

public class ParameterGridTests
{
    [Fact]
    public void The_paper_has_4320_distinct_markets_in_each_regime()
    {
        Assert.Equal(8640, ParameterGrid.Paper.Select(ParameterText.MarketName).Distinct().Count());
        Assert.Equal(4320, ParameterGrid.Paper.Count(parameters => parameters.Shading == 0.85m));
    }

    [Fact]
    public void The_seed_varies_fastest_and_repeated_values_count_once()
    {
        ParameterGrid grid = new() { ItemCount = [20, 10], BudgetRatio = [0.1m, 0.10m], Seed = [1, 2, 1] };

        Assert.Equal([(20, 1), (20, 2), (10, 1), (10, 2)], grid.Select(parameters => (parameters.ItemCount, parameters.Seed)));
        Assert.Equal(new GeneratorParameters { ItemCount = 10, BudgetRatio = 0.1m, Seed = 1 }, grid[2]);
        Assert.Throws<ArgumentOutOfRangeException>(() => grid[4]);
    }

    [Fact]
    public void Too_many_combinations_are_refused()
    {
        int[] many = [.. Enumerable.Range(1, 50_000)];

        Assert.Equal("LimitExceeded", Assert.Throws<AuctionException>(() => new ParameterGrid { ItemCount = many, Seed = many }.Count).ErrorId);
    }
}
