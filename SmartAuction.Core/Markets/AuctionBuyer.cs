namespace SmartAuction.Markets;

/// <summary>A buyer and their limits.</summary>
/// <param name="Buyer">The buyer's id.</param>
/// <param name="Budget">The most they may pay in all; null for no limit.</param>
/// <param name="Cap">The most units they may win; null for no limit.</param>
public sealed record AuctionBuyer(string Buyer, decimal? Budget, int? Cap)
{
    /// <summary>The buyer's descriptive columns, such as a name and an e-mail address.</summary>
    public AuctionDetails Details { get; init; } = AuctionDetails.None;
}
