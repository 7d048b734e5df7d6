using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Each winner pays their reserves, and the surplus that the other buyers would have had besides without them.</summary>
internal sealed class VcgPayments
{
    private const string Step = "Finding what the sale would lose without each winner.";

    private readonly ClearingTask _task;
    private readonly MarketData _market;
    private readonly Allocation _allocation;
    private readonly Winners _winners;
    private readonly Deadline _deadline;
    private readonly WhatIf _whatIf;
    private readonly Groups _tradesOf;
    private readonly Int128 _surplus;

    public VcgPayments(ClearingTask task, Allocation allocation, Deadline deadline)
    {
        _task = task;
        _market = task.Market;
        _allocation = allocation;
        _winners = allocation.Winners;
        _deadline = deadline;
        _whatIf = new WhatIf(task, _winners, allocation.ItemPrices, deadline);
        _tradesOf = Groups.Of(Array.ConvertAll(_winners.Bids, bid => _market.BidBuyer[bid]), _market.BuyerCount);
        _surplus = _winners.SurplusIn(_market);
    }

    /// <summary>Prices every trade, or only those of one buyer and leaves the others at 0.</summary>
    public Charges Charge(int threads, IProgress<ClearingProgress>? progress, int? onlyBuyer = null)
    {
        int[] buyers = [.. Enumerable.Range(0, _market.BuyerCount).Where(buyer => !_tradesOf[buyer].IsEmpty && buyer == (onlyBuyer ?? buyer))];
        ClearingProgress reached = new(_market.Amount(_surplus), _allocation.Bound ?? 0, Step) { PaymentCount = buyers.Length };
        progress?.Report(reached);
        WhatIfResult[] without = SideBySide.Answer(
            buyers, SurplusWithout, threads, done => progress?.Report(reached with { PaymentsDone = done }), _task.Cancellation);

        Lazy<Resale> resale = new(() => new Resale(_task, _winners));
        decimal[] totals = new decimal[_winners.Count];
        for (int place = 0; place < buyers.Length; place++)
        {
            _task.Cancellation.ThrowIfCancellationRequested();
            int[] trades = [.. _tradesOf[buyers[place]]];
            Int128 own = _winners.SurplusIn(_market, trades);
            Int128 othersGain = without[place].Surplus - (_surplus - own) ?? 0;
            othersGain = without[place].IsProven ? othersGain : Int128.Max(othersGain, resale.Value.SurplusFrom(trades));

            // The others can gain more than the buyer brings only where the allocation itself is not the best.
            decimal[] shares = VcgSpread.Totals(_task, _winners, trades, Int128.Min(othersGain, own));
            for (int index = 0; index < trades.Length; index++)
            {
                totals[trades[index]] = shares[index];
            }
        }

        return new Charges(totals, _allocation.Status != ClearingStatus.Feasible && Array.TrueForAll(without, result => result.IsProven));
    }

    // Even an answer that is cut short takes a pass over the bids, which is too much for each of many winners once time is up.
    private WhatIfResult SurplusWithout(int buyer) =>
        _deadline.HasPassed ? new WhatIfResult(null, IsProven: false) : _whatIf.SurplusWithout(buyer);
}
