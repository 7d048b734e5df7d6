namespace SmartAuction.Clearing.Exact.Bundles;

/// <summary>Some units of one bid, as part of a bundle.</summary>
internal readonly record struct Pick(int Bid, int Units);
