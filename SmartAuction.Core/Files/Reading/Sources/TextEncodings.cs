using System.Text;
using System.Text.Unicode;

namespace SmartAuction.Files.Reading;

/// <summary>Tells a text file's encoding: by its byte-order mark, by the zeros of UTF-16, or else UTF-8 if all of it is valid.</summary>
internal static class TextEncodings
{
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>A byte-order mark wins even over <paramref name="given"/>, because it cannot be there by chance.</summary>
    public static Encoding Detect(InputFile file, Encoding? given, Action<string>? warn, CancellationToken cancellation)
    {
        ReadOnlySpan<byte> head = file.Head(512);
        return head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when given is not null => given,
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8OrLegacy(file, warn, cancellation),
        };
    }

    private static Encoding Utf8OrLegacy(InputFile file, Action<string>? warn, CancellationToken cancellation)
    {
        Stream stream = file.Rewind();
        byte[] buffer = new byte[Math.Clamp(stream.Length + 1, 16, 2 * CsvTable.MaxLineBytes)];
        int kept = 0;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            int filled = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            bool isLast = filled < buffer.Length;

            // Blocks end at a line break, so none splits a character. A block without one is a line that the reader refuses.
            int end = isLast ? filled : buffer.AsSpan().LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            if (!Utf8.IsValid(buffer.AsSpan(0, end)))
            {
                WarnIfUnlikeWindows1252(file.Path, buffer.AsSpan(0, end), warn);
                return Windows1252;
            }

            if (isLast || end == 0)
            {
                return Encoding.UTF8;
            }

            kept = filled - end;
            buffer.AsSpan(end, kept).CopyTo(buffer);
        }
    }

    // Western text has its accents one or two at a time. Longer runs suggest another script, and Ã suggests UTF-8 mixed in.
    private static void WarnIfUnlikeWindows1252(string path, ReadOnlySpan<byte> text, Action<string>? warn)
    {
        for (; text.Length >= 2; text = text[1..])
        {
            if (text is [0xC3, >= 0x80 and < 0xC0, ..] or [> 0x7F and not 0xA0, > 0x7F and not 0xA0, > 0x7F and not 0xA0, ..])
            {
                warn?.Invoke($"{path} is not valid UTF-8 and was read as Windows-1252, but does not look like it. "
                    + "If names come out wrong, name the encoding with -Encoding.");
                return;
            }
        }
    }
}
