namespace SmartAuction.Markets;

/// <summary>Rows that do not make a valid market. The error id is that of the faults, or InvalidMarket if they are of several kinds.</summary>
public sealed class InvalidMarketException : AuctionException
{
    internal InvalidMarketException(string errorId, IReadOnlyList<MarketFault> faults, long faultCount)
        : base(errorId, Describe(faults, faultCount))
    {
        Faults = faults;
        FaultCount = faultCount;
    }

    /// <summary>The first 20 faults, in the order of their rows.</summary>
    public IReadOnlyList<MarketFault> Faults { get; }

    /// <summary>How many faults there are in all.</summary>
    public long FaultCount { get; }

    private static string Describe(IReadOnlyList<MarketFault> faults, long count) => count == 1
        ? faults[0].Message
        : $"Found {count} faults{(count > faults.Count ? $"; these are the first {faults.Count}" : "")}:"
            + string.Concat(faults.Select(fault => Environment.NewLine + fault.Message));
}
