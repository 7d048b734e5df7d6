namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Puts a question to every bidder, on several threads if the market is large. Each thread takes one stretch of
/// bidders, and neither an answer nor its work depends on another, so the number of threads changes nothing.
/// </summary>
internal sealed class DemandOracle
{
    private const int MinBidsPerThread = 75_000;
    private const int MaxThreads = 8;

    private readonly Demand[] _demands;

    public DemandOracle(BidBook book, int threads, WorkMeter meter)
    {
        Book = book;
        Meter = meter;
        _demands = new Demand[Math.Clamp(book.BidCount / MinBidsPerThread, 1, Math.Min(threads, MaxThreads))];
        for (int stretch = 0; stretch < _demands.Length; stretch++)
        {
            _demands[stretch] = new Demand(book, _demands.Length == 1 ? meter : new WorkMeter(meter.Deadline));
        }
    }

    public delegate T Question<out T>(Demand demand, int firstBidder, int endBidder);

    public BidBook Book { get; }

    public WorkMeter Meter { get; }

    /// <summary>The answer for each stretch, in order.</summary>
    public T[] Ask<T>(Question<T> question)
        where T : class
    {
        T Answer(int stretch) => question(_demands[stretch], Boundary(stretch), Boundary(stretch + 1));
        if (_demands.Length == 1)
        {
            return [Answer(0)];
        }

        long before = _demands.Sum(demand => demand.Meter.Done);
        Task<T>[] tasks = [.. Enumerable.Range(0, _demands.Length).Select(stretch => Task.Run(() => Answer(stretch)))];
        T[] answers = Task.WhenAll(tasks).GetAwaiter().GetResult();
        Meter.Add(_demands.Sum(demand => demand.Meter.Done) - before);
        return answers;
    }

    private int Boundary(int stretch) => (int)((long)Book.BidderCount * stretch / _demands.Length);
}
