using SmartAuction.Clearing.Exact.Flow;
using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Proof;
using SmartAuction.Clearing.Exact.Ties;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// The order of work. Prices come first, and on most markets they are the whole proof. What they leave is searched in
/// two lanes, one for the proof and one for better allocations. The lanes get equal rounds of counted work and share
/// their results only between rounds, so it does not matter whether they run at once or in turn.
/// </summary>
internal sealed class ExactSearch(Incumbent incumbent, int threads, Action<string> record)
{
    private const string Proved = "Proved the surplus optimal.";
    private const long FirstRoundWork = 2_000_000;
    private const long MaxRoundWork = 50_000_000;

    // The proof has a head start of this much for each bid, which on most markets is all that it needs.
    private const long HeadStartPerBid = 500;
    private const long HeadStartPerBidForTies = 5000;

    /// <param name="isWarm">Whether the incumbent comes from a sale that differs little.</param>
    public void Run(bool isWarm = false)
    {
        foreach (Pause _ in incumbent.IsOptimal ? [] : new TinyParts(incumbent).Run())
        {
            record("Solved unrelated parts one by one.");
        }

        if (!incumbent.IsOptimal)
        {
            foreach (string step in new PriceSearch(incumbent, threads).Start(isWarm))
            {
                record(step);
            }
        }

        if (!incumbent.IsSurplusProven && AssignmentFlow.TryClear(incumbent))
        {
            record("Cleared the market as a flow, since no budget can bind.");
        }

        if (incumbent.IsSurplusProven)
        {
            record(Proved);
        }

        if (!incumbent.IsOptimal)
        {
            Search();
        }
    }

    private void Search()
    {
        Lane proof = new(incumbent, Prove, incumbent.Meter.Left);
        Lane improvement = new(incumbent, own => new Heuristics(own).Run());
        long headStart = FirstRoundWork + ((incumbent.IsSurplusProven ? HeadStartPerBidForTies : HeadStartPerBid) * incumbent.Book.BidCount);
        for (long work = FirstRoundWork; !incumbent.IsOptimal; work = Math.Min(work + (work / 4), MaxRoundWork))
        {
            RunRound(proof, proof.Incumbent.Meter.Done < headStart ? null : improvement, work);
            record(incumbent.IsSurplusProven ? Proved : "Searched the allocations nearest the bound.");
        }
    }

    private static IEnumerable<Pause> Prove(Incumbent own) => own.IsSurplusProven ? new TieBreak(own).Run() : new SurplusProof(own).Run();

    private void RunRound(Lane proof, Lane? improvement, long work)
    {
        long before = proof.Incumbent.Meter.Done;
        Task? beside = improvement is not null && threads > 1 ? Task.Run(() => improvement.Run(work)) : null;
        bool isNeeded = false;
        try
        {
            proof.Run(work);
            isNeeded = improvement is not null && !proof.Incumbent.IsOptimal;
        }
        finally
        {
            // A finished proof owes nothing to the other lane, so it need not wait for it.
            if (beside is not null && !isNeeded)
            {
                improvement!.Incumbent.Meter.Deadline.PassNow();
                _ = beside.ContinueWith(abandoned => abandoned.Exception, TaskScheduler.Default);
            }
        }

        incumbent.Adopt(proof.Incumbent);
        if (isNeeded)
        {
            if (beside is null)
            {
                improvement!.Run(work);
            }

            beside?.GetAwaiter().GetResult();
            Share(proof, improvement!);
        }

        incumbent.Meter.Add(proof.Incumbent.Meter.Done - before);
    }

    private void Share(Lane proof, Lane improvement)
    {
        incumbent.Adopt(improvement.Incumbent);
        proof.Incumbent.Adopt(incumbent);
        improvement.Incumbent.Adopt(incumbent);
    }
}
