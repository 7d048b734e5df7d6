using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Ties;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>Solves a book of many tiny, unrelated markets one by one, which is much quicker than refining prices for all of them.</summary>
internal sealed class TinyParts(Incumbent incumbent)
{
    private const int MaxBidsOfPart = 60;
    private const int MinBidsOfBook = 10_000;
    private const int PartsSampled = 100;

    private readonly BidBook _book = incumbent.Book;
    private readonly WorkMeter _meter = incumbent.Meter;

    /// <summary>Makes the incumbent optimal, or does nothing if the book is of another kind.</summary>
    public IEnumerable<Pause> Run()
    {
        Partition? partition = HasOnlyTinyParts(_book) ? Partition.Of(_book, _meter) : null;

        // Prices that prove the whole are worth their time, since an auditor can check them.
        return partition is null || partition.Parts.TakeLast(PartsSampled).All(bidders => DoPricesProve(partition.Write(bidders, _meter)))
            ? []
            : SolveEach(partition);
    }

    private bool DoPricesProve(Subproblem problem)
    {
        Incumbent part = new(problem.Project(incumbent.Units), _meter) { NeedsTies = false };
        Enumeration.Try(part);
        Incumbent priced = new(Assignment.Of(part.Book, part.Units), _meter) { NeedsTies = false };
        (priced.IsSurplusProven ? [] : new PriceSearch(priced, threads: 1).Start(isWarm: false)).Finish();
        return priced.IsSurplusProven;
    }

    private IEnumerable<Pause> SolveEach(Partition partition)
    {
        int[] start = incumbent.Units;
        int[] units = [.. start];
        Pacer offers = new(_book, _meter);
        foreach (int[] bidders in partition.Parts)
        {
            Subproblem problem = partition.Write(bidders, _meter);
            Incumbent part = new(problem.Project(start), _meter) { NeedsTies = incumbent.NeedsTies };
            Enumeration.Try(part);
            if (!part.IsOptimal)
            {
                new SurplusProof(part).Run().Finish();
                new TieBreak(part).Run().TakeWhile(_ => !part.IsOptimal).Finish();
            }

            problem.CopyUnitsTo(units, part.Units);
            if (offers.IsDue())
            {
                incumbent.Offer(Assignment.Of(_book, units));
                yield return default;
            }
        }

        incumbent.Offer(Assignment.Of(_book, units));
        incumbent.LowerBoundTo(incumbent.Score.Surplus);
        incumbent.AreTiesProven = incumbent.NeedsTies;
        yield return default;
    }

    // It gives up at the first part that is not tiny, so it costs next to nothing on other books.
    private static bool HasOnlyTinyParts(BidBook book)
    {
        if (book.BidCount < MinBidsOfBook)
        {
            return false;
        }

        bool[] isReached = new bool[book.BidderCount];
        Stack<int> waiting = new();
        for (int first = 0; first < book.BidderCount; first++)
        {
            Reach(first);
            for (int bids = 0; waiting.TryPop(out int bidder);)
            {
                for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
                {
                    if (++bids > MaxBidsOfPart)
                    {
                        return false;
                    }

                    foreach (int rival in book.BidsOnItem[book.Item[bid]])
                    {
                        Reach(book.Bidder[rival]);
                    }
                }
            }
        }

        return true;

        void Reach(int bidder)
        {
            if (!isReached[bidder])
            {
                isReached[bidder] = true;
                waiting.Push(bidder);
            }
        }
    }
}
