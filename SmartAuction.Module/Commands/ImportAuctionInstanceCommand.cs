using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Text;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Import, "AuctionInstance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(AuctionInstance))]
public sealed class ImportAuctionInstanceCommand : ImportCmdlet
{
    private MarketFileOptions _options = new();

    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public IDictionary? Column { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Header { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNull]
    public string[]? IgnoreColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNull]
    public string[]? IgnoreTable { get; set; }

    [Parameter]
    [StrictNames]
    public DuplicateRule OnDuplicate { get; set; }

    [Parameter]
    [StrictNumbers]
    public decimal? DefaultBudget { get; set; }

    [Parameter]
    [StrictNumbers(Whole = true)]
    public int? DefaultCap { get; set; }

    [Parameter]
    [StrictNumbers]
    public decimal? DefaultReserve { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    public char? Delimiter { get; set; }

    [Parameter]
    [EncodingName]
    [ArgumentCompleter(typeof(EncodingNameAttribute))]
    public Encoding? Encoding { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    [StrictNames]
    public TableLayout Layout { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(SheetCompleter))]
    public string? Sheet { get; set; }

    [Parameter]
    public SwitchParameter IgnoreCurrency { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Currency { get; set; }

    protected override void BeginProcessing() => _options = RowOptions.From(this, Post);

    private protected override object Read(string path) => MarketFile.Read(path, _options, Cancellation);
}
