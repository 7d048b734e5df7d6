using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using SmartAuction.Experiments;

namespace SmartAuction.Module.Commands;

/// <summary>Offers the usual columns for -GroupBy without ruling out the user's own.</summary>
internal sealed class MetricColumnCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        MetricColumns.All.Except(MetricColumns.Measures)
            .Where(column => Completions.Continues(column.Name, wordToComplete))
            .Select(column => new CompletionResult(column.Name));
}
