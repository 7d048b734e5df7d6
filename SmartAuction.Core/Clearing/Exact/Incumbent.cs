using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Prices;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Where the search of one book stands: the best allocation, the best prices and the lowest proven bound. It is fit to
/// return at any moment, because it takes only an <see cref="Assignment"/>, and completes it before keeping it.
/// </summary>
internal sealed class Incumbent
{
    /// <param name="start">The first allocation, which is taken as it is.</param>
    /// <param name="meter">Counts the work of the thread that owns this incumbent.</param>
    public Incumbent(Assignment start, WorkMeter meter)
    {
        Book = start.Book;
        Meter = meter;
        Units = start.Units;
        Score = Book.ScoreOf(Units);
        Prices = PriceBound.WithoutLimits(Book);
        SurplusBound = Int128.MaxValue;
        LowerBoundTo(Book.Scale.IsExact ? Book.Scale.SurplusWithin(Prices.Total) : PriceBound.ExactWithoutLimits(Book));
    }

    public BidBook Book { get; }

    public WorkMeter Meter { get; private set; }

    /// <summary>The units that each bid wins. Like the prices, they are never written to, so they can be shared.</summary>
    public int[] Units { get; private set; }

    /// <summary>The last allocation that came from another search.</summary>
    public int[]? Adopted { get; private set; }

    public Score Score { get; private set; }

    public PriceBound Prices { get; private set; }

    public Int128 SurplusBound { get; private set; }

    /// <summary>A surplus under which the caller has no use for an allocation. It may only rise.</summary>
    public Int128 Least { get; set; }

    /// <summary>The least surplus still worth looking for.</summary>
    public Int128 Wanted => Int128.Max(Score.Surplus + Book.SurplusStep, Least + ((Book.SurplusStep - (Least % Book.SurplusStep)) % Book.SurplusStep));

    /// <summary>Whether it is proven that no allocation has the wanted surplus.</summary>
    public bool IsSettled => SurplusBound < Wanted;

    public bool IsSurplusProven => Score.Surplus >= SurplusBound;

    /// <summary>Whether every unit is sold that could be, so that no allocation of the same surplus has more revenue or units.</summary>
    public bool SellsAll => Score.Units == Book.UnitCount;

    public bool IsOptimal => IsSurplusProven && (!NeedsTies || SellsAll || AreTiesProven);

    /// <summary>False if the caller wants only the most surplus.</summary>
    public bool NeedsTies { get; init; } = true;

    public bool AreTiesProven { get; set; }

    /// <summary>The most that an allocation as good as the best can lose against the prices.</summary>
    public long Slack => Prices.Total - Book.Scale.WorthOf(Score.Surplus);

    /// <summary>A copy for another thread.</summary>
    public Incumbent Fork(WorkMeter meter)
    {
        Incumbent copy = (Incumbent)MemberwiseClone();
        copy.Meter = meter;
        return copy;
    }

    /// <summary>Takes over whatever another search of the same book has done better.</summary>
    public void Adopt(Incumbent other)
    {
        int[] before = Units;
        Keep(other.Units, other.Score);
        Adopted = Units != before ? Units : Adopted;
        Keep(other.Prices);
        LowerBoundTo(other.SurplusBound);
        AreTiesProven |= other.AreTiesProven;
    }

    /// <summary>Keeps the allocation if, once completed, it is better. The caller must not use it again.</summary>
    public void Offer(Assignment allocation)
    {
        GreedyCompletion.Apply(allocation, Meter);
        Keep(allocation.Units, Book.ScoreOf(allocation.Units));
    }

    /// <summary>Works out what some prices prove, once they are brought between zero and their ceilings, and returns that worth.</summary>
    /// <param name="prices">Any prices.</param>
    /// <param name="oracle">One that is at hand, if any.</param>
    /// <param name="effort">Each step up gives a hard knapsack eight times as long before it is overestimated.</param>
    public long OfferPrices(long[] prices, DemandOracle? oracle = null, int effort = 0)
    {
        PriceBound bound = PriceBound.At(Book.WithinCeilings(prices), oracle ?? new DemandOracle(Book, threads: 1, Meter), Demand.ModerateSteps << (3 * effort));
        Keep(bound);
        return bound.Total;
    }

    /// <summary>Records a proof that no allocation has more surplus than this or than the best one.</summary>
    public void LowerBoundTo(Int128 surplus) =>
        SurplusBound = Int128.Max(Score.Surplus, Int128.Min(SurplusBound, surplus - (surplus % Book.SurplusStep)));

    private void Keep(PriceBound prices)
    {
        if (prices.Total < Prices.Total)
        {
            Prices = prices;
            LowerBoundTo(Book.Scale.SurplusWithin(prices.Total));
        }
    }

    private void Keep(int[] units, Score score)
    {
        if (score.Surplus > SurplusBound)
        {
            throw new InvalidOperationException("The solver found an allocation above its own bound. This is a bug in SmartAuction.");
        }

        if (score.Beats(Score))
        {
            Units = units;
            Score = score;
        }
    }
}
