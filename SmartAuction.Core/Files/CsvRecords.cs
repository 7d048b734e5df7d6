using System.Globalization;
using CsvHelper;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>Plain comma-separated records, for files that this library both writes and reads.</summary>
internal static class CsvRecords
{
    private static readonly CsvWriterOptions Writing = new() { NewLine = "\n", BufferSize = 1024 };

    private static readonly CsvReaderOptions Reading = new()
    {
        Separator = ',',
        HasHeader = false,
        TrackLineNumbers = true,
        MalformedData = CsvMalformedDataHandling.Throw,
    };

    /// <summary>One record with its closing LF. A null field is empty.</summary>
    public static string Format(IEnumerable<string?> fields)
    {
        using StringWriter text = new(CultureInfo.InvariantCulture);
        using (CsvWriter csv = CsvWriter.Create(text, Writing, leaveOpen: true))
        {
            foreach (string? field in fields)
            {
                csv.WriteField(field);
            }

            csv.EndRecord();
        }

        return text.ToString();
    }

    /// <summary>Every record, the header included, as it is read. Empty lines are skipped.</summary>
    /// <exception cref="AuctionException">The quoting is broken.</exception>
    public static IEnumerable<string[]> Parse(TextReader text)
    {
        using CsvReader csv = CsvReader.Create(text, Reading, leaveOpen: true);
        while (Next(csv) is { } fields)
        {
            yield return fields;
        }
    }

    private static string[]? Next(CsvReader csv)
    {
        try
        {
            return csv.Read() ? csv.Current.ToArray() : null;
        }
        catch (CsvFormatException fault)
        {
            throw new AuctionException("InvalidFile", $"Line {fault.LineNumber} is not valid CSV: {fault.Message}", fault);
        }
    }
}
