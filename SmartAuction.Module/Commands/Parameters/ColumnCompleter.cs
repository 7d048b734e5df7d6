using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Offers a hashtable with each key that -Column takes. PowerShell asks no module about a key within the braces.</summary>
internal sealed class ColumnCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        Enum.GetNames<Field>()
            .Where(field => Completions.Continues(field, wordToComplete))
            .Select(field => new CompletionResult(
                $"@{{ {field} = '' }}", field, CompletionResultType.ParameterValue, $"Put the header of the {field} column between the quotes."));
}
