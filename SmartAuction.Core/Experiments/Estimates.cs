using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace SmartAuction.Experiments;

/// <summary>Figures with their 95% confidence intervals. Each is null for an empty sample.</summary>
internal static class Estimates
{
    private const double UpperTail = 0.975;

    public static Estimate? Mean(double[] sample) => sample.Length == 0 ? null : Around(sample.Average(), sample);

    public static Estimate? GeometricMean(double[] sample) => Mean(Array.ConvertAll(sample, Math.Log)) is { } log
        ? new Estimate(Math.Exp(log.Value), log.Low is { } low ? Math.Exp(low) : null, log.High is { } high ? Math.Exp(high) : null)
        : null;

    /// <summary>The ratio of two means over the same markets; null when the second is 0. By the delta method, its error is that of the mean residual.</summary>
    public static Estimate? RatioOfMeans((double Top, double Bottom)[] sample)
    {
        double bottom = sample.Sum(pair => pair.Bottom);
        if (bottom == 0)
        {
            return null;
        }

        double ratio = sample.Sum(pair => pair.Top) / bottom;
        return Around(ratio, [.. sample.Select(pair => (pair.Top - (ratio * pair.Bottom)) * sample.Length / bottom)]);
    }

    /// <summary>Wilson's interval, which stays honest at 0% and 100%, where the normal one has no width.</summary>
    public static Estimate? Percentage(int hits, int count)
    {
        if (count == 0)
        {
            return null;
        }

        double z = Normal.InvCDF(0, 1, UpperTail);
        double middle = hits + (z * z / 2);
        double reach = z * Math.Sqrt(((double)hits * (count - hits) / count) + (z * z / 4));
        double scale = 100 / (count + (z * z));
        return new Estimate(100.0 * hits / count, hits == 0 ? 0 : (middle - reach) * scale, hits == count ? 100 : (middle + reach) * scale);
    }

    private static Estimate Around(double value, double[] sample)
    {
        if (sample.Length < 2)
        {
            return new Estimate(value, null, null);
        }

        double reach = StudentT.InvCDF(0, 1, sample.Length - 1, UpperTail) * sample.StandardDeviation() / Math.Sqrt(sample.Length);
        return new Estimate(value, value - reach, value + reach);
    }
}
