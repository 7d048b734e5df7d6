namespace SmartAuction.Files;

/// <summary>
/// Keeps an id such as =1+1 from running when a CSV file is opened in a spreadsheet, by an apostrophe in front. An id
/// that already has apostrophes there gets one more, so that taking one away on import always restores it.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string text) => text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;

    /// <summary>Also unwraps ="007", which other programs write to keep leading zeros.</summary>
    public static ReadOnlySpan<byte> Remove(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'\'', .. var rest] when rest.TrimStart((byte)'\'') is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', ..] => rest,
        [(byte)'=', (byte)'"', .. var inner, (byte)'"'] when !inner.Contains((byte)'"') => inner,
        _ => text,
    };
}
