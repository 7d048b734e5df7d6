namespace SmartAuction.Markets;

/// <summary>A fault that the user can mend. The message names the place, the cause and the way out.</summary>
public class AuctionException : Exception
{
    internal AuctionException(string errorId, string message, Exception? cause = null)
        : base(message, cause)
    {
        ErrorId = errorId;
    }

    /// <summary>A stable name for the kind of fault, which scripts may test.</summary>
    public string ErrorId { get; }
}
