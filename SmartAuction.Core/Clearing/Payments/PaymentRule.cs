namespace SmartAuction.Clearing;

/// <summary>What a winner pays. A price always lies between the lowest bid that could trade and the winner's own.</summary>
public enum PaymentRule
{
    /// <summary>The bid.</summary>
    FirstPrice,

    /// <summary>The runner-up's bid plus one increment, at most the winner's own bid; the floor if there is no runner-up.</summary>
    SecondPrice,

    /// <summary>In all, their winning bids minus the surplus that the sale would lose without them. PAB only.</summary>
    Vcg,
}
