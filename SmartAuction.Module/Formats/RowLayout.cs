namespace SmartAuction.Module.Formats;

/// <summary>
/// Lays out one row of a default view. PowerShell would cut a cell at its column's edge, in most cultures in the middle of
/// a word. Here a name or an amount that is too long stays whole, and the cell in its way moves down a line.
/// </summary>
internal sealed class RowLayout
{
    private const int NarrowestWindow = 80;

    private readonly List<string> _lines = [""];
    private int _line;
    private int _start;

    public void Add(string text, int width, bool isAmount, bool wraps)
    {
        int start = isAmount ? Math.Max(0, _start + width - WidthOf(text)) : _start;
        string[] parts = text == "" ? [] : [.. text.Split('\n').SelectMany(line => Wrap(line.TrimEnd('\r'), wraps ? width : NarrowestWindow - start))];
        while (parts.Length > 0 && _lines.Skip(_line).Take(parts.Length).Any(line => line != "" && WidthOf(line) >= start))
        {
            _line++;
        }

        for (int part = 0; part < parts.Length; part++)
        {
            _lines.AddRange(Enumerable.Repeat("", Math.Max(0, _line + part + 1 - _lines.Count)));
            _lines[_line + part] += new string(' ', start - WidthOf(_lines[_line + part])) + parts[part];
        }

        _start += width + 1;
    }

    public override string ToString() => string.Join('\n', _lines);

    private static IEnumerable<string> Wrap(string text, int width)
    {
        string? line = null;
        foreach (string word in text.Split(' '))
        {
            if (line is not null && WidthOf(line) + 1 + WidthOf(word) > width)
            {
                yield return line;
                line = null;
            }

            line = line is null ? word : $"{line} {word}";
        }

        yield return line!;
    }

    // Chinese, Japanese and Korean characters take two columns.
    private static int WidthOf(string text) => text.Length + text.Count(letter =>
        letter is (>= '\u2E80' and <= '\uA4CF') or (>= '\uAC00' and <= '\uD7A3') or (>= '\uF900' and <= '\uFAFF') or (>= '\uFF00' and <= '\uFF60'));
}
