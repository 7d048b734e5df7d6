using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>What an independent recheck of an outcome found.</summary>
public sealed class OutcomeVerification
{
    private readonly PriceBound? _bound;

    internal OutcomeVerification(AuctionOutcome outcome, IReadOnlyList<OutcomeCheck> checks, PriceBound? bound)
    {
        Outcome = outcome;
        Checks = RowView.Of(checks);
        _bound = bound;
    }

    /// <summary>The outcome that was checked.</summary>
    public AuctionOutcome Outcome { get; }

    /// <summary>Whether every check passed.</summary>
    public bool IsValid => Checks.All(check => check.Passed);

    /// <summary>Each check that applies to the outcome's mechanism and market.</summary>
    public IReadOnlyList<OutcomeCheck> Checks { get; }

    /// <summary>The violations of all checks, up to 20 of each.</summary>
    public IReadOnlyList<string> Violations => new CellList<string>([.. Checks.SelectMany(check => check.Violations)]);

    /// <summary>The bound on the surplus recomputed from the item prices; null without usable prices.</summary>
    public decimal? ProvenBound => _bound?.Amount;

    /// <summary><see cref="ProvenBound"/> minus the surplus; null unless the outcome is valid and has prices.</summary>
    public decimal? ProvenGap => IsValid ? ProvenBound - Outcome.Surplus : null;

    /// <summary>Whether the outcome is valid and its prices alone prove that no allocation has more surplus.</summary>
    public bool ProvesOptimal => ProvenGap == 0;

    /// <summary>Whether the outcome is valid and its surplus was shown to be the optimum, by the prices or by clearing again.</summary>
    public bool IsOptimumConfirmed => ProvesOptimal || (AtClose is null && IsValid && Checks.Any(check => check.Name == ProofChecks.OptimumName));

    /// <summary>How many buyers' best profits were too hard to compute and were overestimated, which keeps the bound valid.</summary>
    public int RelaxedBuyerCount => _bound?.RelaxedBuyers ?? 0;

    /// <summary>What is proven of the surplus, in a sentence or two.</summary>
    public string Proof => (IsValid, ProvenBound) switch
    {
        (false, _) => "Nothing is proven, because a check failed.",
        _ when AtClose is not null => $"The outcome was amended, so no optimum is claimed for it. At the close: {AtClose.Proof}",
        (_, null) => $"{Outcome.Mechanism} does not look for the optimum, so there is no proof to check.",
        _ when ProvesOptimal => $"The item prices prove the surplus optimal: no allocation exceeds {Wording.Amount(Outcome.Surplus)}.",
        _ when IsOptimumConfirmed => $"Clearing again confirms the optimum: no allocation exceeds {Wording.Amount(Outcome.Surplus)}.",
        (_, decimal bound) => ClaimNote + $"The item prices prove that no allocation exceeds {Wording.Amount(bound)}, which leaves a gap of "
            + $"{Wording.Amount(bound - Outcome.Surplus)} above the surplus of {Wording.Amount(Outcome.Surplus)}.{RelaxationNote}{SearchNote}",
    };

    /// <summary>Whether a required proof failed only for lack of time.</summary>
    internal bool RanOutOfTime { get; init; }

    /// <summary>For an amended outcome, the findings on the outcome before its amendments.</summary>
    internal OutcomeVerification? AtClose { get; init; }

    /// <summary>Whether a file calls its surplus optimal, and nothing here has shown that.</summary>
    internal bool IsOptimumOnlyClaimed =>
        Outcome is { IsFromFile: true, Status: ClearingStatus.Optimal or ClearingStatus.SurplusOptimal } && !IsOptimumConfirmed;

    private string ClaimNote => IsOptimumOnlyClaimed ? $"The status {Outcome.Status} is only the file's claim. " : "";

    private string RelaxationNote => RelaxedBuyerCount == 0
        ? ""
        : $" For {Wording.Count(RelaxedBuyerCount, "buyer")} the exact best profit took too much work, "
            + "so a relaxation that can only overestimate it was used.";

    private string SearchNote => Outcome.Bound < ProvenBound
        ? $" The outcome's own bound of {Wording.Amount(Outcome.Bound.Value)} rests on the solver's search, which only "
            + "Test-AuctionOutcome -RequireProof repeats."
        : "";

    /// <summary>Names the outcome and the verdict.</summary>
    public override string ToString() => $"{Outcome}: {(IsValid ? "valid" : "not valid")}";
}
