using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>How the column of one field is recognized. Names are keys, as <see cref="HeaderText.Key"/> gives them.</summary>
/// <param name="Field">The field.</param>
/// <param name="Type">What its cells hold.</param>
/// <param name="About">Buyer, Item or Bid: what it is a fact of, and so which tables may hold it.</param>
internal sealed record FieldRule(Field Field, FieldType Type, Field About)
{
    /// <summary>Headers that are read as this field.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>Headers that often mean something else, so they give way to a column that has the field's own name.</summary>
    public string[] Loose { get; init; } = [];

    /// <summary>Headers that are never read unasked. The warning about such a column suggests this field.</summary>
    public string[] Unsure { get; init; } = [];

    /// <summary>
    /// Words that make any header or label sound like this field. "a b + c d" needs one word of each side,
    /// and *a is found inside a longer word too.
    /// </summary>
    public string[] Hints { get; init; } = [];
}
