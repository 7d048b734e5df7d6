using SmartAuction.Clearing;
using SmartAuction.Clearing.Exact;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>Rechecks outcomes in exact arithmetic, with no code of the solvers unless a proof is required.</summary>
public static class OutcomeVerifier
{
    /// <summary>Checks the trades, prices, limits, ties and totals, and recomputes the bound that PAB's item prices prove.</summary>
    /// <param name="outcome">The outcome, fresh or read from a file.</param>
    /// <param name="cancellationToken">Abandons the check with an <see cref="OperationCanceledException"/>.</param>
    public static OutcomeVerification Verify(AuctionOutcome outcome, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        if (outcome.History is { } history)
        {
            return WithAmendments(outcome, Verify(history.AtClose, cancellationToken), prove: null, cancellationToken);
        }

        Ledger ledger = new(outcome, cancellationToken);
        List<OutcomeCheck> checks = Check(ledger, out Int128[]? prices);
        return new OutcomeVerification(outcome, checks, prices is null ? null : PriceBound.Of(ledger, prices));
    }

    /// <summary>
    /// Does what <see cref="Verify"/> does, and also requires the optimum to be confirmed: by the item prices, or else by
    /// clearing again. VCG prices are recomputed.
    /// </summary>
    /// <param name="outcome">The outcome, fresh or read from a file.</param>
    /// <param name="options">The time limit and threads; the defaults when null. A check that runs out of time fails.</param>
    /// <param name="progress">Told of each step of a search, possibly on another thread.</param>
    /// <param name="cancellationToken">Abandons the check with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">An option is out of range, or a search needs the native solver and it cannot load.</exception>
    public static OutcomeVerification Prove(
        AuctionOutcome outcome,
        WhatIfOptions? options = null,
        IProgress<ClearingProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        options ??= new WhatIfOptions();
        Deadline deadline = options.Start(cancellationToken);
        OutcomeVerification ProveSale(AuctionOutcome sale) => Prove(sale, options.Limits, deadline, progress, cancellationToken);
        return outcome.History is { } history
            ? WithAmendments(outcome, ProveSale(history.AtClose), ProveSale, cancellationToken)
            : ProveSale(outcome);
    }

    /// <summary>What <see cref="Verify"/> would find wrong, without the work of recomputing the bound, which fails no outcome.</summary>
    internal static IReadOnlyList<string> Violations(AuctionOutcome outcome, CancellationToken cancellation) =>
        [.. CheckAll(outcome, cancellation, out _).SelectMany(check => check.Violations)];

    /// <summary>The record of an outcome that passes every check. Nobody should be billed, or given reasons, from any other.</summary>
    internal static SaleRecord Replay(AuctionOutcome outcome, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        string? violation = CheckAll(outcome, cancellation, out SaleRecord record).SelectMany(check => check.Violations).FirstOrDefault();
        return violation is null ? record : throw Refusal(outcome, $"{violation} Test-AuctionOutcome -Detailed lists every fault.");
    }

    /// <summary>The ledger of a valid outcome that has no amendments, for questions about the sale as it was cleared.</summary>
    internal static Ledger RequireValid(AuctionOutcome outcome, CancellationToken cancellation) => outcome?.History is null
        ? Replay(outcome!, cancellation).Close
        : throw new AuctionException(
            "AlreadyAmended",
            $"The outcome of '{outcome.Instance.Name}' was amended, and this asks about the sale as it was cleared. "
            + "Give the outcome from before Update-AuctionOutcome.");

    internal static AuctionException Refusal(AuctionOutcome outcome, string cause) => new(
        "InvalidOutcome",
        $"The {outcome.Mechanism} outcome of '{outcome.Instance.Name}' is not valid. {cause} Use an unaltered copy, or clear the market again.");

    internal static List<OutcomeCheck> Check(Ledger ledger, out Int128[]? prices)
    {
        AuctionOutcome outcome = ledger.Outcome;
        List<OutcomeCheck> checks =
        [
            .. ledger.MatchingChecks,
            TradeChecks.Figures(ledger),
            .. outcome.Payment == PaymentRule.FirstPrice ? [] : new[] { TradeChecks.Payments(ledger) },
            TradeChecks.Reserves(ledger),
            LimitChecks.Caps(ledger),
            LimitChecks.Budgets(ledger),
            .. ledger.Market.BidGroup is null ? [] : new[] { LimitChecks.Groups(ledger) },
            ClaimChecks.Totals(ledger),
            ClaimChecks.Bound(outcome),
            OrderChecks.BestBids(ledger),
            OrderChecks.Ties(ledger),
        ];
        prices = null;
        if (outcome.Mechanism == Mechanism.PAB)
        {
            checks.Add(PriceBound.ReadPrices(ledger, out prices));
        }

        checks.Add(ClaimChecks.Integrity(outcome));
        return checks;
    }

    private static List<OutcomeCheck> CheckAll(AuctionOutcome outcome, CancellationToken cancellation, out SaleRecord record)
    {
        Ledger close = new(outcome.History?.AtClose ?? outcome, cancellation);
        record = new SaleRecord(outcome, close);
        List<OutcomeCheck> checks = Check(close, out _);
        return outcome.History is null ? checks : AmendmentChecks.After(checks, record);
    }

    private static OutcomeVerification Prove(
        AuctionOutcome outcome, ClearingOptions limits, Deadline deadline, IProgress<ClearingProgress>? progress, CancellationToken cancellation)
    {
        Ledger ledger = new(outcome, cancellation);
        List<OutcomeCheck> checks = Check(ledger, out Int128[]? prices);
        PriceBound? bound = prices is null ? null : PriceBound.Of(ledger, prices);
        ProofChecks proof = new(ledger, limits, deadline, progress);
        if (checks.TrueForAll(check => check.Passed))
        {
            checks.Add(proof.Optimum(bound));
        }

        if (outcome.Payment == PaymentRule.Vcg && checks.TrueForAll(check => check.Passed))
        {
            checks.Add(proof.VcgPrices());
        }

        return new OutcomeVerification(outcome, checks, bound) { RanOutOfTime = proof.RanOutOfTime };
    }

    private static OutcomeVerification WithAmendments(
        AuctionOutcome outcome, OutcomeVerification atClose, Func<AuctionOutcome, OutcomeVerification>? prove, CancellationToken cancellation)
    {
        SaleRecord record = new(outcome, new Ledger(atClose.Outcome, cancellation));
        List<OutcomeCheck> checks = AmendmentChecks.After(atClose.Checks, record);
        OutcomeVerification[] proofs = [];
        if (prove is not null && checks.TrueForAll(check => check.Passed))
        {
            proofs = [.. record.Rounds.Select(round => round.Reoffer?.Outcome).OfType<AuctionOutcome>().Select(prove)];
            checks.Add(AmendmentChecks.Proofs(proofs));
        }

        return new OutcomeVerification(outcome, checks, bound: null)
        {
            AtClose = atClose,
            RanOutOfTime = proofs.Append(atClose).Any(proof => proof.RanOutOfTime),
        };
    }
}
