using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>One party's page, and what the index says of it.</summary>
internal sealed record Statement(string Role, string Id, string File, Action<HtmlPage> Write)
{
    public required Contact Contact { get; init; }

    public required AuctionDetails Details { get; init; }

    public required int ItemCount { get; init; }

    public decimal? AmountDue { get; init; }

    public decimal? Payout { get; init; }
}
