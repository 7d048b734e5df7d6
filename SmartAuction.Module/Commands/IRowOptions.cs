using System.Collections;
using System.Globalization;
using System.Management.Automation;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>The parameters that mean the same for rows from a file and rows from the pipeline.</summary>
internal interface IRowOptions
{
    IDictionary? Column { get; }

    DuplicateRule OnDuplicate { get; }

    decimal? DefaultBudget { get; }

    int? DefaultCap { get; }

    decimal? DefaultReserve { get; }

    SwitchParameter CaseSensitive { get; }

    CultureInfo? Culture { get; }

    TableLayout Layout { get; }

    SwitchParameter IgnoreCurrency { get; }

    string? Name { get; }
}
