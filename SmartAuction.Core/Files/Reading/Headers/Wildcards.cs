using System.IO.Enumeration;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The patterns of -IgnoreColumn and -IgnoreTable. Only * and ? are special, because forms put brackets in their headers.</summary>
internal static class Wildcards
{
    private const int MaxPatternLength = 40;

    /// <summary>Whether what has this name is left unread, whatever it holds.</summary>
    public static bool Hides(IEnumerable<string>? patterns, string name) => Dismisses(patterns?.Where(pattern => pattern != "*"), name);

    /// <summary>Whether it needs no warning if it is not read. A lone * says so of everything, and hides nothing.</summary>
    public static bool Dismisses(IEnumerable<string>? patterns, string name) => patterns is not null && patterns.Any(pattern =>
        FileSystemName.MatchesSimpleExpression(IdText.Trim(pattern).Replace(@"\", @"\\", StringComparison.Ordinal), name.Trim()));

    /// <summary>A short pattern for this name, as it is typed in PowerShell.</summary>
    public static string For(string name)
    {
        string start = string.Concat(name.TakeWhile(letter => !char.IsControl(letter)).Take(MaxPatternLength));
        return Literal(start.Length < name.Length ? start + "*" : name);
    }

    /// <summary>PowerShell also ends a string at a curly apostrophe.</summary>
    public static string Literal(string text) =>
        FaultLog.Quote(string.Concat(text.Select(letter => new string(letter, letter is '\'' or '‘' or '’' ? 2 : 1))));
}
