namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>
/// Puts a question to every bidder, on several threads if the market is large. Each thread takes one stretch of
/// bidders, and no answer depends on another, so the number of threads changes nothing.
/// </summary>
internal sealed class DemandOracle
{
    private const int MinBidsPerThread = 75_000;
    private const int MaxThreads = 8;

    private readonly Demand[] _demands;

    public DemandOracle(BidBook book, int threads, Deadline deadline)
    {
        Book = book;
        _demands = new Demand[Math.Clamp(book.BidCount / MinBidsPerThread, 1, Math.Min(threads, MaxThreads))];
        for (int stretch = 0; stretch < _demands.Length; stretch++)
        {
            _demands[stretch] = new Demand(book, deadline);
        }
    }

    public delegate T Question<out T>(Demand demand, int firstBidder, int endBidder);

    public BidBook Book { get; }

    /// <summary>The answer for each stretch, in order.</summary>
    public T[] Ask<T>(Question<T> question)
        where T : class
    {
        T Answer(int stretch) => question(_demands[stretch], Boundary(stretch), Boundary(stretch + 1));
        if (_demands.Length == 1)
        {
            return [Answer(0)];
        }

        Task<T>[] answers = [.. Enumerable.Range(0, _demands.Length).Select(stretch => Task.Run(() => Answer(stretch)))];
        return Task.WhenAll(answers).GetAwaiter().GetResult();
    }

    private int Boundary(int stretch) => (int)((long)Book.BidderCount * stretch / _demands.Length);
}
