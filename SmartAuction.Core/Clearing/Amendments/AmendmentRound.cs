namespace SmartAuction.Clearing;

/// <summary>Amendments that were made together. Withdrawals come first, and then one re-offer of all that the defaults freed.</summary>
/// <param name="WithdrawnItems">The ids of the items.</param>
/// <param name="DefaultedBuyers">The ids of the buyers.</param>
/// <param name="Reoffer">What the re-offer claims; null if there was none. The verifier works out its market for itself.</param>
internal sealed record AmendmentRound(IReadOnlyList<string> WithdrawnItems, IReadOnlyList<string> DefaultedBuyers, AuctionOutcome? Reoffer);
