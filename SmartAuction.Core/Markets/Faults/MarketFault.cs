namespace SmartAuction.Markets;

/// <summary>One thing wrong with the rows of a market.</summary>
public sealed record MarketFault
{
    internal MarketFault()
    {
    }

    /// <summary>A stable name for the kind of fault.</summary>
    public string ErrorId { get; internal init; } = "";

    /// <summary>The file, sheet or parameter that holds it.</summary>
    public string Source { get; internal init; } = "";

    /// <summary>The line or row, from 1; 0 when the fault concerns the whole table.</summary>
    public int Line { get; internal init; }

    /// <summary>The column's header; null when the fault concerns a whole row.</summary>
    public string? Column { get; internal init; }

    /// <summary>The value at fault, shortened if long; null when there is none.</summary>
    public string? Value { get; internal init; }

    /// <summary>The place, the value, the cause and the way out.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>Returns <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}
