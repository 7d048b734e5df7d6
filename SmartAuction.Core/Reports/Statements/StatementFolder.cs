using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Files.Writing;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>Writes a page that can be sent to each buyer and seller, and <c>index.csv</c> for a mail merge.</summary>
public static class StatementFolder
{
    /// <summary>Writes all the files or none.</summary>
    /// <param name="outcome">The sale's outcome.</param>
    /// <param name="path">The folder, which is made if need be.</param>
    /// <param name="options">Whose statements, and what they show; everyone's when null.</param>
    /// <param name="overwrite">Whether existing files may be replaced.</param>
    /// <param name="progress">Told of each page that is written.</param>
    /// <param name="cancellationToken">Abandons the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The outcome is not valid, an id is unknown, or the path cannot be used.</exception>
    public static void Save(
        AuctionOutcome outcome,
        string path,
        StatementOptions? options = null,
        bool overwrite = false,
        IProgress<(int Written, int Count)>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Statement[] statements = [.. Of(outcome, options ?? new StatementOptions(), cancellationToken)];
        OutputTable index = StatementIndex.Of(statements, outcome.Instance.Currency);
        bool needsMark = CsvOutput.NeedsMarkWithDetails(outcome.Instance.Data);
        List<(string, Action<Stream>)> files = [("index.csv", stream => CsvOutput.Write(stream, index, needsMark, cancellationToken))];
        int written = 0;
        foreach (Statement statement in statements)
        {
            files.Add((statement.File, AtomicFile.AsText(text =>
            {
                statement.Write(new HtmlPage(text, cancellationToken));
                progress?.Report((++written, statements.Length));
            })));
        }

        AtomicFile.WriteFolder(path, files, overwrite, cancellationToken);
    }

    internal static IEnumerable<Statement> Of(AuctionOutcome outcome, StatementOptions options, CancellationToken cancellation)
    {
        StatementSale sale = new(OutcomeVerifier.Replay(outcome, cancellation), options);
        return OfBuyers(sale).Concat(OfSellers(sale));
    }

    private static IEnumerable<Statement> OfBuyers(StatementSale sale)
    {
        MarketData market = sale.Record.Market;
        BuyerStatements pages = new(sale);
        IReadOnlyList<BuyerSettlement> invoices = Settlement.ByBuyer(sale.Record);
        string[] files = StatementNames.Of("buyer", market.BuyerIds);
        return
            from buyer in Choose(sale, "buyer", market.BuyerIds, sale.Options.Buyers)
            let invoice = invoices[buyer]
            select new Statement("Buyer", invoice.Buyer, files[buyer], page => pages.Write(page, buyer, invoice))
            {
                Contact = market.ContactOfBuyer(buyer),
                Details = market.BuyerDetails.Of(buyer),
                ItemCount = invoice.ItemCount,
                AmountDue = invoice.AmountDue,
            };
    }

    private static IEnumerable<Statement> OfSellers(StatementSale sale)
    {
        MarketData market = sale.Record.Market;
        SellerStatements pages = new(sale);
        IReadOnlyList<SellerSettlement> payouts = Settlement.BySeller(sale.Record);
        string[] files = StatementNames.Of("seller", market.SellerIds);
        return
            from seller in Choose(sale, "seller", market.SellerIds, sale.Options.Sellers)
            let payout = payouts[seller]
            where payout.Seller.Length > 0
            select new Statement("Seller", payout.Seller, files[seller], page => pages.Write(page, seller, payout))
            {
                Contact = market.ContactOfSeller(seller),
                Details = market.SellerDetails.Of(seller),
                ItemCount = payout.ItemCount,
                Payout = payout.Payout,
            };
    }

    private static IEnumerable<int> Choose(StatementSale sale, string kind, IdList ids, IReadOnlyList<string>? names) =>
        sale.Options is { Buyers: null, Sellers: null }
            ? Enumerable.Range(0, ids.Count)
            : IdLookup.Find(sale.Record.Outcome.Instance, kind, ids, names ?? []).Order();
}
