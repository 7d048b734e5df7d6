namespace SmartAuction.Accounts;

/// <summary>A trade, matched to its bid.</summary>
/// <param name="Bid">The market's bid.</param>
/// <param name="Units">From 1 to what the bid wants and the item offers.</param>
/// <param name="Row">Its place in the outcome's trades.</param>
internal readonly record struct Win(int Bid, int Units, int Row);
