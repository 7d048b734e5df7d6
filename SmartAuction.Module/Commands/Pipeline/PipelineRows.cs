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

    /// <summary>Whether the rows change a market, so that a column given as $null differs from one that is left out.</summary>
    public bool AreChanges { get; init; }

    /// <summary>The rows of a parameter as a table; null when there are none.</summary>
    public static TableSource? Of(string parameter, object[] rows, CancellationToken cancellation, bool areChanges = false)
    {
        PipelineRows table = new(parameter) { AreChanges = areChanges };
        table.Add(rows, cancellation);
        return table.ToSource();
    }

    public void Add(IEnumerable rows, CancellationToken cancellation)
    {
        foreach (object? row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            object? value = Unwrap(row);
            _allFromMarkets &= value is AuctionBid or AuctionItem or AuctionBuyer or AuctionSeller or IList;
            switch (value)
            {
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
                    AddRow(CellsOf(row!));
                    break;
            }
        }
    }

    /// <summary>Null when there are no rows. Rows taken from a market hold ids as they are, and any others may have come from Import-Csv.</summary>
    public TableSource? ToSource() => _refusal is null
        ? _rows.ToSource(_allFromMarkets)
        : throw _refusal;

    /// <summary>The entries of a hashtable, or the properties of any other object.</summary>
    public static IEnumerable<(string Name, object? Value)> FieldsOf(object row) => Unwrap(row) is IDictionary entries
        ? entries.Keys.Cast<object>().Select(key => (LanguagePrimitives.ConvertTo<string>(key), entries[key]))
        : PSObject.AsPSObject(row).Properties.Where(property => property.IsGettable && !IsCopyOfItem(property, row))
            .Select(property => (property.Name, (object?)property.Value));

    // A row's hidden ItemId comes back from a job as a plain property.
    private static bool IsCopyOfItem(PSPropertyInfo property, object row) =>
        property.Name == "ItemId"
        && PSObject.AsPSObject(row).TypeNames.Any(type => type.StartsWith("Deserialized.SmartAuction.", StringComparison.Ordinal));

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

    private IEnumerable<(string Name, object? Value)> CellsOf(object row)
    {
        object? empty = AreChanges ? "" : null;

        // An item whose seller was changed still has the details of the old one.
        foreach ((string name, object? value) in FieldsOf(row).Where(cell => !AreChanges || cell.Name != nameof(AuctionItem.SellerDetails)))
        {
            if (Unwrap(value) is IDictionary or PSObject && DetailHeaders.HoldsDetails(name))
            {
                foreach ((string key, object? text) in FieldsOf(value!))
                {
                    yield return (DetailHeaders.Explicit(name, key), Cell(text) ?? empty);
                }
            }
            else
            {
                yield return (name, Cell(value) ?? empty);
            }
        }
    }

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
