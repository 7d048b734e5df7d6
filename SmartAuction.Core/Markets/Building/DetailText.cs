namespace SmartAuction.Markets;

/// <summary>Puts a detail in the form that every kind of file gives back unchanged.</summary>
internal static class DetailText
{
    /// <summary>What a cell of a workbook holds.</summary>
    public const int MaxLength = 32_767;

    public static string Clean(string text)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return IdText.Trim(text.Any(IdText.IsNotText) ? string.Concat(text.Select(letter => IdText.IsNotText(letter) ? ' ' : letter)) : text);
    }

    public static string Shorten(string text) =>
        text.Length <= MaxLength ? text : text[..(MaxLength - (char.IsLowSurrogate(text[MaxLength - 1]) ? 2 : 1))] + "…";
}
