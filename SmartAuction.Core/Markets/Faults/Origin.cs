namespace SmartAuction.Markets;

/// <summary>A table that rows come from, as messages name it.</summary>
/// <param name="name">A file, a sheet or a parameter.</param>
/// <param name="lineWord">"line" for text, "row" for anything else.</param>
internal sealed class Origin(string name, string lineWord = "row")
{
    public string Name => name;

    public string LineWord => lineWord;

    /// <summary>Whether it is a table of the market that is being edited. What it says gives way to any other row.</summary>
    public bool IsOriginal { get; init; }

    /// <summary>The table's own header for each field that it has.</summary>
    public Dictionary<Field, string> Headers { get; } = [];

    public string HeaderOf(Field field) => Headers.GetValueOrDefault(field) ?? field.ToString();
}
