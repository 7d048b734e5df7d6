using System.Collections;
using System.Globalization;
using System.Management.Automation;
using SmartAuction.Files;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

[Cmdlet(VerbsData.Edit, "AuctionInstance")]
[OutputType(typeof(AuctionInstance))]
public sealed class EditAuctionInstanceCommand : AuctionCmdlet
{
    private MarketFileOptions _options = new();

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [MarketOrOutcome(typeof(AuctionInstance))]
    public AuctionInstance[] Instance { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public string[] RemoveBuyer { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public string[] RemoveItem { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public object[] RemoveBid { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public object[] Bid { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public object[] Item { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public object[] Buyer { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    public object[] Seller { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Currency { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public IDictionary? Column { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNull]
    public string[]? IgnoreColumn { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(CultureCompleter))]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    public SwitchParameter IgnoreCurrency { get; set; }

    protected override void BeginProcessing() => _options = RowOptions.From(this, Post);

    protected override void ProcessRecord()
    {
        foreach (AuctionInstance instance in Instance)
        {
            Attempt(instance, () => WriteObject(Edit(instance)));
        }
    }

    private static (string Buyer, string Item) IdsOf(object bid, int index)
    {
        string IdOf(string column) => PipelineRows.FieldsOf(bid)
            .Where(field => field.Name.Equals(column, StringComparison.OrdinalIgnoreCase) && field.Value is not null)
            .Select(field => LanguagePrimitives.ConvertTo<string>(field.Value))
            .FirstOrDefault()
            ?? throw new AuctionException(
                "InvalidRow",
                $"-RemoveBid, row {index + 1}, has no {column}. Give a market's bids, or rows such as @{{ Buyer = 105; Item = 7 }}.");

        return (IdOf("Buyer"), IdOf("Item"));
    }

    private AuctionInstance Edit(AuctionInstance instance)
    {
        MarketChanges removals = new() { RemoveBuyers = RemoveBuyer, RemoveItems = RemoveItem, RemoveBids = [.. RemoveBid.Select(IdsOf)] };
        MarketTables rows = new(Table("-Bid", Bid), Table("-Item", Item), Table("-Buyer", Buyer)) { Sellers = Table("-Seller", Seller) };
        return RunInBackground(() =>
        {
            MarketEdit edit = new(instance, removals, _options, Cancellation);
            return edit.Finish((rows with { Edit = edit }).Read(_options, Cancellation));
        });
    }

    private TableSource? Table(string parameter, object[] rows) => PipelineRows.Of(parameter, rows, Cancellation, areChanges: true);
}
