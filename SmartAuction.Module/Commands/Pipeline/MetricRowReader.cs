using System.Collections;
using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Turns what a pipeline brings into metric rows: outcomes, metric rows, hashtables, and rows from a CSV file, JSON or a job.</summary>
internal sealed class MetricRowReader
{
    private int _count;

    /// <summary>Properties that the user added come along as columns.</summary>
    /// <exception cref="AuctionException">The input is none of those, or a cell is unreadable. The message gives the input's position.</exception>
    public MetricRow Read(PSObject? input)
    {
        string place = $"Input {++_count}";
        return input?.BaseObject switch
        {
            AuctionOutcome outcome => MetricRow.Of(outcome) with
            {
                AddedColumns = new(Cells(input.Properties
                    .Where(property => property.IsInstance && property is not PSProperty && !MetricColumns.IsBuiltIn(property.Name)))),
            },
            IDictionary table => MetricRowParser.Parse(table.Keys.Cast<object>().Select(key => Cell($"{key}", table[key])), place),
            not null when MistakenInput.Advice(input, typeof(AuctionOutcome)) is { } advice =>
                throw new AuctionException("InvalidMetricRow", $"{place}: {advice}{AdviceOnRows(input)}"),
            _ => MetricRowParser.Parse(input is null ? [] : Cells(input.Properties), place),
        };
    }

    private static string AdviceOnRows(PSObject input) => input.BaseObject switch
    {
        string or FileSystemInfo => " For a study's results file, use Import-Csv.",
        _ when MistakenInput.IsFlattened(input, typeof(AuctionOutcome)) => " For a study, run Measure-AuctionOutcome there, and pass on its rows.",
        _ => "",
    };

    private static IEnumerable<KeyValuePair<string, object?>> Cells(IEnumerable<PSPropertyInfo> properties) =>
        properties.Where(property => property.IsGettable).Select(property => Cell(property.Name, ValueOf(property)));

    private static KeyValuePair<string, object?> Cell(string name, object? value) =>
        new(name, value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value);

    // As in a script, a property that cannot be read is empty.
    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException)
        {
            return null;
        }
    }
}
