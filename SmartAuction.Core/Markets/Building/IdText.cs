using System.Text;
using System.Text.Unicode;

namespace SmartAuction.Markets;

/// <summary>What makes text an id.</summary>
internal static class IdText
{
    public const int MaxLength = 1000;

    private static readonly Cause Empty = new("MissingField", "The id is empty. Fill it in, or delete the row.");
    private static readonly Cause TooLong = new("LimitExceeded", $"is longer than the {MaxLength} characters that an id may have.");
    private static readonly Cause NotText =
        new("InvalidId", "holds characters that are not text. If the file is in another encoding, name it with -Encoding.");

    /// <summary>Drops the white space around text, with the invisible marks that pasting from a web page leaves.</summary>
    public static string Trim(string text)
    {
        int start = 0;
        int end = text.Length;
        while (start < end && IsBlank(text[start]))
        {
            start++;
        }

        while (end > start && IsBlank(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    /// <returns>Null, or why the spelling cannot be an id.</returns>
    public static Cause? Decode(ReadOnlySpan<byte> spelling, out string id)
    {
        id = Trim(Encoding.UTF8.GetString(spelling));
        if (id.Length is 0 or > MaxLength)
        {
            return id.Length == 0 ? Empty : TooLong;
        }

        if (spelling.IndexOfAnyExceptInRange((byte)' ', (byte)'~') < 0)
        {
            return null;
        }

        // A line break inside a cell is the same id whichever system saved the file.
        id = id.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        return Utf8.IsValid(spelling) && !id.Any(IsNotText) ? null : NotText;
    }

    /// <summary>One form for spellings that a reader takes for the same: by spacing, the shape of a mark, or how an accent is stored.</summary>
    public static string Appearance(string id)
    {
        if (!id.AsSpan().ContainsAnyExceptInRange(' ', '~') && !id.Contains("  ", StringComparison.Ordinal)
            && !id.Contains('`', StringComparison.Ordinal))
        {
            return id;
        }

        StringBuilder plain = new(id.Length);
        foreach (char letter in id.Normalize())
        {
            string shape = ShapeOf(letter);
            plain.Append(shape == " " && plain is [.., ' '] ? "" : shape);
        }

        return plain.ToString();
    }

    public static bool IsNotText(char letter) => letter is (< ' ' and not ('\t' or '\n')) or >= '\uFFFE';

    public static bool IsBlank(char letter) => char.IsWhiteSpace(letter) || letter is '\u200B' or '\u200E' or '\u200F' or '\uFEFF';

    private static string ShapeOf(char letter) => letter switch
    {
        '‘' or '’' or 'ʼ' or '′' or '´' or '`' => "'",
        '“' or '”' or '„' or '″' => "\"",
        (>= '‐' and <= '―') or '−' => "-",
        >= '！' and <= '～' => ((char)(letter - '！' + '!')).ToString(),
        '…' => "...",
        '\u00AD' or '\u2060' => "",
        _ => char.IsWhiteSpace(letter) ? " " : IsBlank(letter) ? "" : letter.ToString(),
    };
}
