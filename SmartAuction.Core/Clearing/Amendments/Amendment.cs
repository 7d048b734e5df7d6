namespace SmartAuction.Clearing;

/// <summary>One withdrawal or default, and the trades that it changed.</summary>
public sealed class Amendment
{
    internal Amendment()
    {
    }

    /// <summary>Counts from 1. Amendments that were made together share it.</summary>
    public int Round { get; internal init; }

    /// <summary>What happened.</summary>
    public AmendmentKind Kind { get; internal init; }

    /// <summary>The id of the item or the buyer.</summary>
    public string Id { get; internal init; } = "";

    /// <summary>The trades that it cancelled.</summary>
    public IReadOnlyList<Trade> CancelledTrades { get; internal init; } = [];

    /// <summary>How much is proven about the re-offer of the freed units; null if there was none.</summary>
    public ClearingStatus? ReofferStatus { get; internal init; }

    /// <summary>The trades that its round's re-offer made on the items that it freed.</summary>
    public IReadOnlyList<Trade> NewTrades { get; internal init; } = [];

    /// <summary>Says what happened to whom.</summary>
    public override string ToString() => Kind == AmendmentKind.WithdrawnItem ? $"{Id} was withdrawn" : $"{Id} defaulted";
}
