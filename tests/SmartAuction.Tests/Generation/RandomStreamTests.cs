using MathNet.Numerics.Distributions;
using SmartAuction.Generation;

namespace SmartAuction.Tests.Generation;

public class RandomStreamTests
{
    private const int Draws = 20_000;

    private readonly RandomStream _random = new(42);

    [Fact]
    public void Portable_exp_and_log_agree_with_the_platform()
    {
        for (double x = -80; x < 80; x += 0.0137)
        {
            Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), 1e-13);
            Assert.Equal(x, PortableMath.Log(Math.Exp(x)), 1e-13);
        }
    }

    [Fact]
    public void Lognormal_draws_follow_their_distribution() => AssertFollows(_random.LogNormal, new LogNormal(0, 0.5));

    [Theory]
    [InlineData(1.5, 13.5)]
    [InlineData(10.5, 4.5)]
    [InlineData(0.3, 14.7)]
    public void Beta_draws_follow_their_distribution(double first, double second) => AssertFollows(() => _random.Beta(first, second), new Beta(first, second));

    [Theory]
    [InlineData(0.5)]
    [InlineData(5)]
    [InlineData(200)]
    public void Poisson_draws_follow_their_distribution(double mean) => AssertFollows(() => _random.Poisson(mean, int.MaxValue), new Poisson(mean));

    // Kolmogorov and Smirnov's test at the 0.1% level.
    private static void AssertFollows(Func<double> draw, IUnivariateDistribution distribution)
    {
        double[] sorted = [.. Enumerable.Range(0, Draws).Select(_ => draw()).Order()];
        double distance = Enumerable.Range(0, Draws - 1)
            .Where(index => sorted[index] != sorted[index + 1])
            .Max(index => Math.Abs(((index + 1.0) / Draws) - distribution.CumulativeDistribution(sorted[index])));
        Assert.InRange(distance, 0, 1.95 / Math.Sqrt(Draws));
    }
}
