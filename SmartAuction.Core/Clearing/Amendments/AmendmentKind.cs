namespace SmartAuction.Clearing;

/// <summary>What happened after the close.</summary>
public enum AmendmentKind
{
    /// <summary>An item was taken out of the sale.</summary>
    WithdrawnItem,

    /// <summary>A buyer did not pay.</summary>
    DefaultedBuyer,
}
