using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Reports;

/// <summary>Writes reports, each one HTML file that needs no network. A file is written whole or not at all.</summary>
public static class HtmlReport
{
    /// <summary>Reports on a sale: totals, proof, the gain over per-item auctions, trades, accounts and a reason for every bid.</summary>
    /// <param name="outcome">The sale's outcome.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="overwrite">Whether an existing file may be replaced.</param>
    /// <param name="cancellationToken">Abandons the report with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The outcome is not valid, or the path cannot be used.</exception>
    public static void Save(AuctionOutcome outcome, string path, bool overwrite = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        Save(path, overwrite, page => new SaleReport(outcome, page).Write(), cancellationToken);
    }

    /// <summary>Reports on a study: the paper's tables and figures, over the parameters that the rows vary.</summary>
    /// <param name="rows">The study's metric rows.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="overwrite">Whether an existing file may be replaced.</param>
    /// <param name="cancellationToken">Abandons the report with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">There are no rows, a market has two for one mechanism, or the path cannot be used.</exception>
    public static void Save(IEnumerable<MetricRow> rows, string path, bool overwrite = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rows);
        Save(path, overwrite, page => new StudyReport(new Study([.. rows], cancellationToken), page).Write(), cancellationToken);
    }

    private static void Save(string path, bool overwrite, Action<HtmlPage> write, CancellationToken cancellation)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new AuctionException(
                "UnsupportedFormat",
                $"{path} does not end in .html, and a report is an HTML file. For a PDF, print the report from a browser.");
        }

        AtomicFile.WriteText(path, overwrite, text => write(new HtmlPage(text, cancellation)), cancellation);
    }
}
