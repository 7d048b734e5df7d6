namespace SmartAuction.Files;

/// <summary>Which of an outcome's tables a CSV file holds.</summary>
public enum OutcomeTable
{
    /// <summary>A row for each trade.</summary>
    Trades,

    /// <summary>Each buyer's settlement.</summary>
    Invoices,

    /// <summary>Each seller's settlement.</summary>
    Payouts,

    /// <summary>Each bid's result and explanation.</summary>
    BidResults,
}
