using System.Text;
using System.Text.Json;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Files.Json;

/// <summary>Streams through a JSON file before it is loaded, so that an endless value is refused without being held.</summary>
internal static class JsonScan
{
    public const int MaxValueBytes = CsvTable.MaxLineBytes;

    /// <param name="utf8">The file.</param>
    /// <param name="path">What messages call it.</param>
    /// <param name="options">The syntax that is allowed.</param>
    /// <param name="mayBeLong">Whether the field of this name is never read as an id or an amount.</param>
    /// <param name="cancellation">Abandons the scan.</param>
    public static void RefuseLongValues(
        Stream utf8, string path, JsonReaderOptions options, Func<string, bool> mayBeLong, CancellationToken cancellation)
    {
        byte[] buffer = new byte[MaxValueBytes];
        int filled = utf8.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        int start = buffer.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        JsonReaderState state = new(options);
        string field = "";
        long line = 1;
        while (filled == buffer.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            Utf8JsonReader json = new(buffer.AsSpan(start), isFinalBlock: false, state);
            field = LastField(ref json) ?? field;
            state = json.CurrentState;
            int used = start + (int)json.BytesConsumed;
            line += buffer.AsSpan(0, used).Count((byte)'\n');
            buffer.AsSpan(used).CopyTo(buffer);
            filled -= used;
            start = 0;
            if (used == 0)
            {
                Array.Resize(ref buffer, mayBeLong(field) ? 2 * buffer.Length : throw TooLong(path, line, field));
            }

            filled += utf8.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
        }
    }

    // Reads all that is whole. Gives the name whose value comes next, "" if no name does, and null if nothing was read.
    private static string? LastField(ref Utf8JsonReader json)
    {
        ReadOnlySpan<byte> name = default;
        bool readAny = false;
        while (json.Read())
        {
            name = json.TokenType == JsonTokenType.PropertyName ? json.ValueSpan : default;
            readAny = true;
        }

        return readAny ? Encoding.UTF8.GetString(name) : null;
    }

    private static AuctionException TooLong(string path, long line, string field) => new(
        "LimitExceeded",
        $"{path}, line {line}: {(field.Length > 0 ? FaultLog.Quote(field) : "a value")} is longer than the limit of 1 MB, "
        + $"and an id may have {IdText.MaxLength} characters. Shorten it, or pass over its column with -IgnoreColumn.");
}
