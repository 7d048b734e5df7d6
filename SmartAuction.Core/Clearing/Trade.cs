namespace SmartAuction.Clearing;

/// <summary>The units of one item that one buyer won.</summary>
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

    /// <summary>The winning bid, for each unit.</summary>
    public decimal Bid { get; internal init; }

    /// <summary>The item's reserve, for each unit.</summary>
    public decimal Reserve { get; internal init; }

    /// <summary>What the buyer pays for each unit. A VCG price is rounded where <see cref="Total"/> does not divide by the units.</summary>
    public decimal Price { get; internal init; }

    /// <summary>The part of the total that the platform keeps.</summary>
    public decimal Commission { get; internal init; }

    /// <summary>How many units the buyer won.</summary>
    public int Units { get; internal init; } = 1;

    /// <summary>What the buyer pays for all of them.</summary>
    public decimal Total { get; internal init; }
}
