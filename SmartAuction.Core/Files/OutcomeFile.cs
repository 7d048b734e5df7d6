using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Files.Json;
using SmartAuction.Files.Reading;
using SmartAuction.Files.Writing;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>Reads and writes outcomes.</summary>
public static class OutcomeFile
{
    /// <summary>Reads a saved .json outcome as it stands. Check it with <see cref="OutcomeVerifier"/> before trusting it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="cancellationToken">Abandons the reading with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The file is missing, is no saved outcome, or has a newer format version.</exception>
    public static AuctionOutcome Read(string path, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (MarketFile.ExtensionOf(path) is ".csv" or ".xlsx")
        {
            throw MarketFile.Unsupported($"{path} does not hold a whole outcome. Only one exported as .json can be read back.");
        }

        using InputFile file = new(path);
        return InputFile.WithinMemory(
            path, () => JsonFormat.Read(file, new MarketFileOptions(), root => OutcomeJson.Read(root, path, cancellationToken), cancellationToken));
    }

    /// <summary>Writes an outcome completely or not at all.</summary>
    /// <param name="outcome">The outcome.</param>
    /// <param name="path">A .csv file for the trades, an .xlsx file for the accounts too, or a .json file for all that a check needs.</param>
    /// <param name="overwrite">Whether a file that exists may be replaced.</param>
    /// <param name="cancellationToken">Abandons the writing with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The file exists, its format is unknown, or the outcome is too large for it or fails its checks.</exception>
    public static void Write(AuctionOutcome outcome, string path, bool overwrite = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        ArgumentException.ThrowIfNullOrEmpty(path);
        Action<Stream> write = MarketFile.ExtensionOf(path) switch
        {
            ".csv" => Csv(outcome, OutcomeTable.Trades, cancellationToken),
            ".xlsx" => stream => WorkbookOutput.Write(stream, OutcomeOutput.Sheets(outcome, cancellationToken), cancellationToken),
            ".json" => stream => OutcomeJson.Write(stream, outcome, cancellationToken),
            _ => throw MarketFile.Unsupported($"{path}: the extension picks the format. Give a .csv, .xlsx or .json file."),
        };

        // Saving an altered outcome again would give it fresh digests.
        SaleRecord.Of(outcome, cancellationToken);
        AtomicFile.Write(path, overwrite, write, cancellationToken);
    }

    /// <summary>Writes one of an outcome's tables as CSV, in which no id can run as a formula.</summary>
    /// <param name="outcome">The outcome.</param>
    /// <param name="table">Which table.</param>
    /// <param name="path">A .csv file.</param>
    /// <param name="overwrite">Whether a file that exists may be replaced.</param>
    /// <param name="cancellationToken">Abandons the writing with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="AuctionException">The file exists or is not .csv, or the outcome fails its checks.</exception>
    public static void WriteTable(
        AuctionOutcome outcome, OutcomeTable table, string path, bool overwrite = false, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (MarketFile.ExtensionOf(path) != ".csv")
        {
            throw MarketFile.Unsupported($"{path}: one table is written as a .csv file. Give such a path, or leave out -Table.");
        }

        SaleRecord.Of(outcome, cancellationToken);
        AtomicFile.Write(path, overwrite, Csv(outcome, table, cancellationToken), cancellationToken);
    }

    private static Action<Stream> Csv(AuctionOutcome outcome, OutcomeTable table, CancellationToken cancellation) => stream =>
        CsvOutput.Write(stream, OutcomeOutput.Table(outcome, table, cancellation), CsvOutput.NeedsMark(outcome.Instance.Data), cancellation);
}
