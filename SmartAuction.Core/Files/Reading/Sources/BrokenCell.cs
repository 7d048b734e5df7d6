namespace SmartAuction.Files.Reading;

/// <summary>A cell that has no usable value, such as #REF! or a nested list. It is a fault wherever it would be read.</summary>
/// <param name="Text">What it shows.</param>
/// <param name="Reason">The rest of a sentence that begins with the text.</param>
internal sealed record BrokenCell(string Text, string Reason)
{
    public static BrokenCell Nested(string text) => new(text, "is a list or an object. Give one value.");

    public static BrokenCell Error(string text) => new(text, "is a spreadsheet error. Mend the formula, or type the value.");
}
