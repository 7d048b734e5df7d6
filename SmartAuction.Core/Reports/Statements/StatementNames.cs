using System.Text;
using System.Text.RegularExpressions;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>File names that are safe and distinct on every system, and do not depend on whose statements are asked for.</summary>
internal static partial class StatementNames
{
    private const int MostLetters = 50;

    /// <summary>The role in front keeps an id such as CON from naming a device.</summary>
    public static string[] Of(string role, IdList ids)
    {
        string[] stems = [.. Enumerable.Range(0, ids.Count).Select(index => $"{role}-{Letters(ids[index])}".TrimEnd('-'))];
        ILookup<string, string> alike = stems.ToLookup(Folded);

        // No stem has an underscore, so a numbered name is no other's.
        return [.. stems.Select((stem, index) => alike[Folded(stem)].Count() > 1 ? $"{stem}_{index + 1}.html" : $"{stem}.html")];
    }

    private static string Letters(string id) => NotLetters().Replace(id[..Math.Min(id.Length, MostLetters)], "-").Trim('-');

    private static string Folded(string stem) => stem.Normalize(NormalizationForm.FormKC).ToUpperInvariant().ToLowerInvariant();

    [GeneratedRegex(@"[^\p{L}\p{Nd}]+")]
    private static partial Regex NotLetters();
}
