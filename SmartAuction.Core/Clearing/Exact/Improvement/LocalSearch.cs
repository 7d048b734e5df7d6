using SmartAuction.Generation;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Simulated annealing over <see cref="Reshuffle"/>s. It is quickest where bidders have many ways to fill their budgets.</summary>
internal sealed class LocalSearch(Incumbent incumbent, Draws draws)
{
    private const int MaxRivals = 6;
    private const int MaxBidsOfferedAtOnce = 10_000;

    // The first temperature, as a multiple of the gap for each bidder.
    private const double Heat = 1.4;

    // Cooling gains only near its end, so it goes on until another search is ahead by this share of the gap.
    private const double MaxLag = 0.3;

    private readonly BidBook _book = incumbent.Book;

    private long Worth => _book.Scale.WorthOf(incumbent.Score.Surplus);

    private long Gap => _book.Scale.WorthOf(incumbent.SurplusBound) - Worth;

    /// <summary>Cools once, in about so much work.</summary>
    public IEnumerable<Pause> Run(long work)
    {
        WorkMeter meter = incumbent.Meter;
        Reshuffle reshuffle = new(incumbent, draws);
        Pacer offers = new(_book, meter);
        long worth = Worth;
        long best = worth;
        for (long spent = 0; spent < work && Worth - best <= MaxLag * Gap;)
        {
            long start = meter.Done;
            double temperature = Heat * Gap / _book.BidderCount * (work - spent) / work;
            worth += reshuffle.Try(2 + draws.Below(MaxRivals - 1), leastGain: (long)(temperature * PortableMath.Log(1 - draws.Fraction())));
            if (worth > Worth && (_book.BidCount <= MaxBidsOfferedAtOnce || worth >= Worth + Gap || offers.IsDue()))
            {
                incumbent.Offer(Assignment.Of(_book, reshuffle.Sale.Units));
                best = Worth;
            }

            spent += meter.Done - start;
            yield return default;
        }

        incumbent.Offer(reshuffle.Sale);
    }
}
