namespace SmartAuction.Markets;

/// <summary>What to do with a repeated bid, or with two different values for one fact about a buyer or an item.</summary>
public enum DuplicateRule
{
    /// <summary>Refuse the market, naming both lines.</summary>
    Error,

    /// <summary>
    /// Keep the highest amount, or of equal bids that for more units. No limit is the highest limit, and of two sellers the later is kept.
    /// </summary>
    Highest,

    /// <summary>Keep the one that comes last.</summary>
    Last,

    /// <summary>Keep the one whose row has the latest time. Of equal times, and of facts without one, the last is kept.</summary>
    Latest,
}
