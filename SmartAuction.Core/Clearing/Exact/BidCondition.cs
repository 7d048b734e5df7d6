namespace SmartAuction.Clearing.Exact;

/// <summary>A bid at another amount, which must win within some range of units. Under its floor or over its budget it cannot win.</summary>
internal readonly record struct BidCondition(int Bid, long Amount, int LeastUnits, int MostUnits);
