namespace SmartAuction.Clearing;

/// <summary>One item sold.</summary>
public sealed record Trade
{
    internal Trade()
    {
    }

    /// <summary>The item's id.</summary>
    public string Item { get; internal init; } = "";

    /// <summary>The seller's id; empty when the market names none.</summary>
    public string Seller { get; internal init; } = "";

    /// <summary>The winner's id.</summary>
    public string Buyer { get; internal init; } = "";

    /// <summary>The winning bid.</summary>
    public decimal Bid { get; internal init; }

    /// <summary>The item's reserve.</summary>
    public decimal Reserve { get; internal init; }

    /// <summary>What the buyer pays.</summary>
    public decimal Price { get; internal init; }

    /// <summary>The part of the price that the platform keeps.</summary>
    public decimal Commission { get; internal init; }
}
