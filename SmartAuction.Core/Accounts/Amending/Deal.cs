namespace SmartAuction.Accounts;

/// <summary>A checked trade. A bid has more than one where a re-offer gave it further units.</summary>
/// <param name="Bid">The market's bid.</param>
/// <param name="Units">How many were won.</param>
/// <param name="Price">For each unit.</param>
/// <param name="Total">For all of them.</param>
/// <param name="Commission">On the total.</param>
/// <param name="Premium">On the total.</param>
/// <param name="Round">The round of amendments that made it; 0 for the close.</param>
internal readonly record struct Deal(int Bid, int Units, decimal Price, decimal Total, decimal Commission, decimal Premium, int Round);
