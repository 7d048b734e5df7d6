namespace SmartAuction.Accounts;

/// <summary>What became of one bid, and why.</summary>
public sealed record BidResult
{
    internal BidResult()
    {
    }

    /// <summary>The buyer's id.</summary>
    public string Buyer { get; internal init; } = "";

    /// <summary>The item's id.</summary>
    public string Item { get; internal init; } = "";

    /// <summary>The amount offered for each unit.</summary>
    public decimal Bid { get; internal init; }

    /// <summary>What became of it.</summary>
    public BidResultKind Result { get; internal init; }

    /// <summary>The reason with its figures. It names no other buyer, so it can be sent to the bidder.</summary>
    public string Explanation { get; internal init; } = "";

    /// <summary>The most units that the bid asked for.</summary>
    public int UnitsWanted { get; internal init; } = 1;

    /// <summary>The units that it won.</summary>
    public int UnitsWon { get; internal init; }

    /// <summary>
    /// How much less surplus than the optimum the best sale has in which this losing bid wins as it is; null if it cannot win.
    /// Only <see cref="BidResults.InDetail"/> gives it.
    /// </summary>
    public decimal? SurplusLost { get; internal init; }

    /// <summary>
    /// The least amount at which this losing bid wins a unit in every allocation with the most surplus; null if there is none
    /// within the budget. Only <see cref="BidResults.InDetail"/> gives it.
    /// </summary>
    public decimal? BidToWin { get; internal init; }

    /// <summary>False if <see cref="SurplusLost"/> or <see cref="BidToWin"/> is null for lack of time; null where they were not sought.</summary>
    public bool? AreDetailsProven { get; internal init; }
}
