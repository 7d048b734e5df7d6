using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Internal;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Copies objects and hashtables into plain rows. It runs on the pipeline thread, where script properties may be read.</summary>
internal sealed class PipelineRows(string parameter)
{
    private readonly NamedRows _rows = new(new Origin(parameter));
    private bool _allFromMarkets = true;
    private AuctionException? _refusal;

    public void Add(IEnumerable rows, CancellationToken cancellation)
    {
        foreach (object? row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            object? value = Unwrap(row);
            _allFromMarkets &= value is AuctionBid or AuctionItem or AuctionBuyer or IList;
            switch (value)
            {
                case IDictionary entries:
                    AddRow(entries.Keys.Cast<object>().Select(key => (LanguagePrimitives.ConvertTo<string>(key), Cell(entries[key]))));
                    break;
                case IList list when list.Cast<object>().All(inner => Unwrap(inner) is not IList):
                    Add(list, cancellation);
                    break;
                case null or IConvertible or IList or FileSystemInfo:
                    _refusal ??= new AuctionException(
                        "InvalidRow",
                        $"{parameter}, row {_rows.Count + 1}: {FaultLog.Quote($"{value}")} is not a row. "
                        + "Give objects or hashtables with named columns; to read a file, use Import-AuctionInstance.");
                    break;
                default:
                    AddRow(PSObject.AsPSObject(row).Properties
                        .Where(property => property.IsGettable)
                        .Select(property => (property.Name, Cell(property.Value))));
                    break;
            }
        }
    }

    /// <summary>Null when there are no rows. Rows taken from a market hold ids as they are, and any others may have come from Import-Csv.</summary>
    public TableSource? ToSource() => _refusal is null
        ? _rows.ToSource(_allFromMarkets)
        : throw _refusal;

    private static object? Unwrap(object? value) => value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    private static object? Cell(object? value) => Unwrap(value) switch
    {
        // Both are what an expression leaves when it gives nothing.
        var nothing when ReferenceEquals(nothing, AutomationNull.Value) => null,
        IList { Count: 0 } => null,
        IList list => BrokenCell.Nested($"@({string.Join(", ", list.Cast<object>().Take(3))})"),
        IDictionary or PSObject => BrokenCell.Nested("@{…}"),
        var plain => plain,
    };

    // The fault waits for the end of the pipeline, so that no market is made without the row.
    private void AddRow(IEnumerable<(string Name, object? Value)> cells)
    {
        try
        {
            _rows.Add(cells);
        }
        catch (AuctionException fault)
        {
            _refusal ??= fault;
        }
    }
}
