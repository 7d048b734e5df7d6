using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace SmartAuction.Module.Commands;

/// <summary>Offers the system's cultures for -Culture.</summary>
internal sealed class CultureCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        CultureInfo.GetCultures(CultureTypes.SpecificCultures)
            .Where(culture => Completions.Continues(culture.Name, wordToComplete))
            .OrderBy(culture => culture.Name, StringComparer.Ordinal)
            .Select(culture => new CompletionResult(culture.Name, culture.Name, CompletionResultType.ParameterValue, culture.EnglishName));
}
