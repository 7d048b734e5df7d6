using SmartAuction.Clearing;

namespace SmartAuction.Experiments;

/// <summary>What one buyer would have gained by shading their bids, while all others bid as they did.</summary>
public sealed record BuyerIncentive
{
    internal BuyerIncentive()
    {
    }

    /// <summary>The market's name.</summary>
    public string Market { get; internal init; } = "";

    /// <summary>The mechanism that cleared it.</summary>
    public Mechanism Mechanism { get; internal init; }

    /// <summary>What winners paid.</summary>
    public PaymentRule Payment { get; internal init; }

    /// <summary>The buyer's id.</summary>
    public string Buyer { get; internal init; } = "";

    /// <summary>The values of what the buyer won, minus what they paid.</summary>
    public decimal Utility { get; internal init; }

    /// <summary>The shading that brings the most, and of equals the highest; null if the bids as made beat every one.</summary>
    public decimal? BestShading { get; internal init; }

    /// <summary>The most that a shading, or the bids as made, bring; null if time ran out.</summary>
    public decimal? BestUtility { get; internal init; }

    /// <summary><see cref="BestUtility"/> minus <see cref="Utility"/>, never negative.</summary>
    public decimal? Regret => BestUtility - Utility;

    /// <summary>False if time ran out, or if one of the clearings behind the figures ended without a full proof.</summary>
    public bool IsProven { get; internal init; }
}
