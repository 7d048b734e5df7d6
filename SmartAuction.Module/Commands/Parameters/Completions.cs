using System.Management.Automation;
using System.Management.Automation.Language;

namespace SmartAuction.Module.Commands;

/// <summary>What the Tab completers share.</summary>
internal static class Completions
{
    /// <summary>Whether a name begins with what was typed, which may be in quotes.</summary>
    public static bool Continues(string name, string typed) => name.StartsWith(typed.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase);

    /// <summary>A name from a user's file, in quotes so that it stays text on the command line.</summary>
    public static CompletionResult Quoted(string name) =>
        new($"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'", name, CompletionResultType.ParameterValue, name);
}
