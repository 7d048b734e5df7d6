namespace SmartAuction.Markets;

/// <summary>Counts the cases of something worth one warning, and keeps the first few as examples.</summary>
internal sealed class Tally
{
    private const int MaxExamples = 5;

    private readonly List<string> _examples = [];

    public int Count { get; private set; }

    public void Add(string example)
    {
        if (++Count <= MaxExamples)
        {
            _examples.Add(example);
        }
    }

    /// <summary>Adds one warning if there was any case.</summary>
    public void Report(List<string> warnings, string what, string wayOut)
    {
        if (Count > 0)
        {
            warnings.Add($"{what}: {string.Join("; ", _examples)}{(Count > MaxExamples ? $"; and {Count - MaxExamples} more" : "")}. {wayOut}");
        }
    }
}
