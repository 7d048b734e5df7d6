using System.Collections;
using System.Globalization;
using System.Management.Automation;
using SmartAuction.Files;
using SmartAuction.Files.Reading;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsCommon.New, "AuctionInstance", DefaultParameterSetName = GeneratorSet)]
[OutputType(typeof(AuctionInstance))]
public sealed class NewAuctionInstanceCommand : GeneratorCmdlet
{
    private const string RowSet = "Rows";

    private readonly PipelineRows _bids = new("-Bid");

    [Parameter(ParameterSetName = RowSet, Mandatory = true, ValueFromPipeline = true)]
    [AllowEmptyCollection]
    public object[] Bid { get; set; } = [];

    [Parameter(ParameterSetName = RowSet)]
    [ValidateNotNull]
    public object[] Item { get; set; } = [];

    [Parameter(ParameterSetName = RowSet)]
    [ValidateNotNull]
    public object[] Buyer { get; set; } = [];

    [Parameter(ParameterSetName = RowSet)]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [ValidateNotNull]
    public object[] Seller { get; set; } = [];

    [Parameter(ParameterSetName = RowSet)]
    [ValidateNotNullOrEmpty]
    public string? Currency { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public IDictionary? Column { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [SupportsWildcards]
    [ValidateNotNull]
    public string[]? IgnoreColumn { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [StrictNames]
    public TableLayout Layout { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [StrictNames]
    public DuplicateRule OnDuplicate { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [StrictNumbers]
    public decimal? DefaultReserve { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [StrictNumbers]
    public decimal? DefaultBudget { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [StrictNumbers(Whole = true)]
    public int? DefaultCap { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public CultureInfo? Culture { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    public SwitchParameter IgnoreCurrency { get; set; }

    [Parameter(ParameterSetName = RowSet)]
    public SwitchParameter CaseSensitive { get; set; }

    protected override void ProcessRecord() => Attempt(null, () => _bids.Add(Bid, Cancellation));

    protected override void EndProcessing()
    {
        // A pipeline that turns out empty leaves the default parameter set, but must not yield a random market.
        if (ParameterSetName == RowSet || (MyInvocation.ExpectingInput && !MyInvocation.BoundParameters.Keys.Any(IsGeneratorParameter)))
        {
            Attempt(null, () => WriteObject(FromRows()));
        }
        else
        {
            Attempt(null, Generate);
        }
    }

    private static bool IsGeneratorParameter(string name) => typeof(GeneratorParameters).GetProperty(name) is not null;

    private void Generate()
    {
        ParameterGrid grid = Combinations();
        using WorkProgress progress = new(this, "Generate markets", grid.Count);
        foreach (GeneratorParameters parameters in grid)
        {
            Attempt(parameters, () => WriteObject(RunInBackground(() => MarketGenerator.Generate(parameters, Cancellation), progress)));
        }
    }

    private AuctionInstance FromRows()
    {
        MarketFileOptions options = RowOptions.From(this, Post);
        MarketTables tables = new(_bids.ToSource(), Table("-Item", Item), Table("-Buyer", Buyer)) { Sellers = Table("-Seller", Seller) };
        if (tables.Bids is null && MyInvocation.ExpectingInput)
        {
            WriteWarning("No rows came down the pipeline, so the market has no bids.");
        }

        return new AuctionInstance(Name ?? MarketRows.DefaultName, RunInBackground(() => tables.Read(options, Cancellation)));
    }

    private TableSource? Table(string parameter, object[] rows) => PipelineRows.Of(parameter, rows, Cancellation);
}
