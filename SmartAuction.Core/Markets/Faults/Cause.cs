namespace SmartAuction.Markets;

/// <summary>Why a value is refused.</summary>
/// <param name="ErrorId">The stable name of this kind of fault.</param>
/// <param name="Text">The rest of a sentence that begins with the value, and the way out.</param>
internal sealed record Cause(string ErrorId, string Text)
{
    public static readonly Cause Negative = new("InvalidAmount", "is negative. Amounts are 0 or more.");

    public static readonly Cause TooManyDecimals = new("LimitExceeded", "has more than 9 decimal places. Round it.");

    public static readonly Cause TooManyDigits = new("LimitExceeded", "has more than 15 digits. Round it, or use a larger unit of money.");
}
