using SmartAuction.Markets;

namespace SmartAuction.Generation;

/// <summary>SplitMix64 and the distributions that the generator draws from. Any change here changes every generated market.</summary>
internal sealed class RandomStream(ulong state)
{
    private const double LogDeviation = 0.5;
    private const double PoissonStep = 64;

    private double _spareNormal;
    private bool _hasSpareNormal;

    /// <summary>Uniform on 0 to <paramref name="count"/> - 1.</summary>
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>Uniform between 0 and 1, and never 0, 1/2 or 1.</summary>
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>The paper's lognormal: log-mean 0 and log-s.d. 0.5. It stays under e^6.</summary>
    public double LogNormal() => PortableMath.Exp(LogDeviation * Normal());

    /// <summary>The smaller of a Poisson draw and <paramref name="limit"/>, in time proportional to the result.</summary>
    public int Poisson(double mean, int limit)
    {
        // Knuth's product of uniforms. Poisson draws add up, so a large mean is taken in steps that cannot underflow.
        int count = 0;
        for (; mean > 0 && count < limit; mean -= PoissonStep)
        {
            double floor = PortableMath.Exp(-Math.Min(mean, PoissonStep));
            for (double product = Uniform(); product > floor && count < limit; product *= Uniform())
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>A shape of 0 gives the distribution's limit: 0 for the first, 1 for the second.</summary>
    public double Beta(double firstShape, double secondShape)
    {
        double first = Gamma(firstShape);
        return first / (first + Gamma(secondShape));
    }

    private ulong Next()
    {
        ulong bits = BitMixer.Mix(state);
        state += BitMixer.Increment;
        return bits;
    }

    // Marsaglia's polar method, which makes two at a time.
    private double Normal()
    {
        if (_hasSpareNormal)
        {
            _hasSpareNormal = false;
            return _spareNormal;
        }

        double x, y, square;
        do
        {
            x = (2 * Uniform()) - 1;
            y = (2 * Uniform()) - 1;
            square = (x * x) + (y * y);
        }
        while (square >= 1);

        double scale = Math.Sqrt(-2 * PortableMath.Log(square) / square);
        _spareNormal = y * scale;
        _hasSpareNormal = true;
        return x * scale;
    }

    // Marsaglia and Tsang's method.
    private double Gamma(double shape)
    {
        if (shape < 1)
        {
            return shape == 0 ? 0 : Gamma(shape + 1) * PortableMath.Exp(PortableMath.Log(Uniform()) / shape);
        }

        double d = shape - (1.0 / 3);
        double c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double x = Normal();
            double root = 1 + (c * x);
            double v = root * root * root;
            if (v > 0 && PortableMath.Log(Uniform()) < (0.5 * x * x) + (d * (1 - v + PortableMath.Log(v))))
            {
                return d * v;
            }
        }
    }
}
