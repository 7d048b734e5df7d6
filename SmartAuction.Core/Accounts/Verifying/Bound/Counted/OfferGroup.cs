namespace SmartAuction.Accounts;

/// <summary>Offers of which only some may be taken.</summary>
/// <param name="Members">Their indexes; there are more of them than places.</param>
/// <param name="Places">How many of them may have any units, from 1.</param>
internal sealed record OfferGroup(int[] Members, int Places);
