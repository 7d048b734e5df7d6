using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Files.Json;

/// <summary>What the JSON files share: a format name and version, limits, and how amounts are written.</summary>
internal static class JsonFormat
{
    public const string Market = "SmartAuction.Market";
    public const string Outcome = "SmartAuction.Outcome";
    public const int MaxDepth = 32;
    public const long MaxBytes = 1L << 30;

    private const int FlushBytes = 1 << 16;
    private const int DoubleDigits = 15;

    private static readonly JsonDocumentOptions Reading = new()
    {
        MaxDepth = MaxDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private static readonly JsonWriterOptions Writing = new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static T Read<T>(InputFile file, MarketFileOptions options, Func<JsonElement, T> read, CancellationToken cancellation)
    {
        string path = file.Path;
        try
        {
            using JsonDocument document = JsonDocument.Parse(LoadAsUtf8(file, options, cancellation), Reading);
            return read(document.RootElement);
        }
        catch (JsonException fault)
        {
            string cause = fault.Message.Split(" LineNumber:")[0];
            throw cause.Contains("depth", StringComparison.Ordinal) && cause.Contains($"{MaxDepth}", StringComparison.Ordinal)
                ? new AuctionException(
                    "LimitExceeded",
                    $"{path}, line {fault.LineNumber + 1}: the JSON is nested deeper than the limit of {MaxDepth} levels.",
                    fault)
                : new AuctionException("InvalidFile", $"{path}, line {fault.LineNumber + 1}, is not valid JSON: {cause}", fault);
        }
        catch (InvalidOperationException fault) when (fault.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            // The parser checks the text of a string only when it is asked for.
            throw new AuctionException("InvalidFile", $"{path} is not valid JSON: {fault.Message}", fault);
        }
    }

    /// <summary>Gives <see cref="Market"/> or <see cref="Outcome"/>, and refuses any other file and any newer version.</summary>
    public static string Identify(JsonFields root, string path)
    {
        string format = root.Has("format") ? root.Text("format") : "";
        if (format is not (Market or Outcome))
        {
            throw new AuctionException(
                "InvalidFile",
                $"{path} is not a saved market or outcome: it lacks \"format\": \"{Market}\" or \"{Outcome}\". "
                + "To read other JSON, pipe its rows to New-AuctionInstance.");
        }

        VersionOf(root, path);
        return format;
    }

    public static int VersionOf(JsonFields root, string path) => FormatVersion.Check(root.Number("formatVersion"), path);

    public static void Write(Stream stream, string format, int version, Action<Utf8JsonWriter> writeFields)
    {
        using (Utf8JsonWriter json = new(new LineFeedOutput(stream, 2 * FlushBytes), Writing))
        {
            json.WriteStartObject();
            json.WriteString("format", format);
            json.WriteNumber("formatVersion", version);
            writeFields(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>An array of objects, sent on to the stream as it grows.</summary>
    public static void WriteRows<T>(
        this Utf8JsonWriter json, string name, IEnumerable<T> rows, Action<T> writeFields, CancellationToken cancellation)
    {
        json.WriteStartArray(name);
        foreach (T row in rows)
        {
            json.WriteStartObject();
            writeFields(row);
            json.WriteEndObject();
            if (json.BytesPending > FlushBytes)
            {
                cancellation.ThrowIfCancellationRequested();
                json.Flush();
                if (json.BytesCommitted > MaxBytes - (16 * FlushBytes))
                {
                    throw new AuctionException(
                        "LimitExceeded",
                        "The JSON file would pass the limit of 1 GB and could not be read back. Export CSV files instead.");
                }
            }
        }

        json.WriteEndArray();
    }

    /// <summary>A number, or text if it has more digits than the doubles of most JSON readers can keep.</summary>
    public static void WriteAmount(this Utf8JsonWriter json, string name, decimal? amount)
    {
        if (amount is not { } value)
        {
            json.WriteNull(name);
        }
        else if (value.ToString(CultureInfo.InvariantCulture) is { Length: > DoubleDigits } text
            && text.Trim('-', '0', '.').Count(char.IsAsciiDigit) > DoubleDigits)
        {
            json.WriteString(name, text);
        }
        else
        {
            json.WriteNumber(name, value);
        }
    }

    private static ReadOnlyMemory<byte> LoadAsUtf8(InputFile file, MarketFileOptions options, CancellationToken cancellation)
    {
        if (file.Length > MaxBytes)
        {
            throw new AuctionException(
                "LimitExceeded", $"{file.Path} is larger than the limit of 1 GB for JSON. Use CSV files for a market of this size.");
        }

        Encoding encoding = TextEncodings.Detect(file, options.Encoding, options.OnWarning, cancellation);
        if (file.Length > JsonScan.MaxValueBytes)
        {
            using Stream? transcoded = encoding is UTF8Encoding
                ? null
                : Encoding.CreateTranscodingStream(file.Rewind(), encoding, Encoding.UTF8, leaveOpen: true);
            JsonReaderOptions syntax = new()
            {
                MaxDepth = Reading.MaxDepth,
                AllowTrailingCommas = Reading.AllowTrailingCommas,
                CommentHandling = Reading.CommentHandling,
            };
            JsonScan.RefuseLongValues(transcoded ?? file.Rewind(), file.Path, syntax, new ColumnChoices(options).IsNeverRead, cancellation);
        }

        byte[] bytes = new byte[file.Length];
        file.Rewind().ReadExactly(bytes);
        bytes = encoding is UTF8Encoding ? bytes : Encoding.Convert(encoding, Encoding.UTF8, bytes);
        return bytes.AsMemory(bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0);
    }
}
