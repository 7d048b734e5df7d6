using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Looks once at each buyer or item that no table lists, for signs that it is not an id of its own.</summary>
internal sealed class IdDoubts(Field field, IdTable ids, bool caseSensitive)
{
    private const int MaxLength = 200;
    private const int MaxPlaceholderLength = 9;

    private readonly SpellingIndex _skeletons = new();
    private readonly Tally _alike = new();
    private readonly Tally _placeholders = new();
    private readonly Tally _commented = new();
    private readonly Tally _rounded = new();

    /// <param name="index">The new id.</param>
    /// <param name="startsLine">Whether it is the first cell of its row, where a # may comment the row out.</param>
    /// <param name="place">Where it first appears.</param>
    public void Look(int index, bool startsLine, Place place)
    {
        string id = ids[index];
        if (IsPlaceholder(id))
        {
            _placeholders.Add($"{FaultLog.Quote(id)} ({place})");
        }
        else if (startsLine && id is ['#', ..] or ['/', '/', ..])
        {
            _commented.Add($"{FaultLog.Quote(id)} ({place})");
        }
        else if (id is [>= '1' and <= '9', '.' or ',', .., 'E', '+', _, _])
        {
            _rounded.Add($"{FaultLog.Quote(id)} ({place})");
        }
        else if (id.Length <= MaxLength)
        {
            LookForTwin(index, place);
        }
    }

    public void Report(List<string> warnings)
    {
        string nouns = TableKind.Of(field).Name;
        string orList = $"or list them in a table of {nouns} if they are meant.";
        _alike.Report(warnings, $"Spellings that are nearly alike were read as different {nouns}", $"Spell them alike, {orList}");
        _placeholders.Report(warnings, $"Words for a missing value were read as {nouns}", $"Delete those rows, {orList}");
        _rounded.Report(
            warnings, $"Some {nouns} are long numbers that a spreadsheet has rounded, so several may have become one", "Save them as text.");
        if (_commented.Count < ids.Count)
        {
            _commented.Report(warnings, "Rows that look commented out were read like any other", $"Delete them, {orList}");
        }
    }

    private static bool IsPlaceholder(string id)
    {
        // Most ids end in a digit, and none of these does.
        if (id.Length > MaxPlaceholderLength || char.IsAsciiDigit(id[^1]))
        {
            return false;
        }

        string letters = HeaderText.Letters(id);
        return id is "?" or "#REF!" || CellWords.NoId.Contains(letters) || (letters == "na" ? id.Length > 2 : CellWords.IsBlank(id));
    }

    private void LookForTwin(int index, Place place)
    {
        string id = ids[index];
        string bare = Ascii.IsValid(id) ? id : WithoutAccents(id);
        Span<byte> skeleton = stackalloc byte[3 * bare.Length];
        skeleton = skeleton[..WriteSkeleton(bare, skeleton)];
        if (skeleton.IsEmpty)
        {
            return;
        }

        if (_skeletons.Find(skeleton) is var twin and not SpellingIndex.Absent)
        {
            _alike.Add($"{FaultLog.Quote(ids[twin])} and {FaultLog.Quote(id)} ({place})");
        }
        else
        {
            _skeletons.Add(skeleton, index);
        }
    }

    private static string WithoutAccents(string id) =>
        string.Concat(id.Normalize(NormalizationForm.FormD).Where(letter => letter is < '\u0300' or > '\u036F')).Normalize();

    // Leaves out spacing, punctuation, leading zeros and a closing ".0". Marks between digits stay, because 1-12 is not 11-2.
    private int WriteSkeleton(ReadOnlySpan<char> id, Span<byte> skeleton)
    {
        id = id.TrimEnd('0') is [.., >= '0' and <= '9', '.'] whole ? whole[..^1] : id;
        int length = 0;
        char last = ' ';
        for (int at = 0; at < id.Length; at++)
        {
            char letter = id[at];
            bool digitFollows = at + 1 < id.Length && char.IsAsciiDigit(id[at + 1]);
            bool isMark = letter is ' ' or '.' or ',' or '\'' or '’' or '_' or '#' || (letter == '-' && at > 0 && at < id.Length - 1);
            bool isLeadingZero = letter == '0' && digitFollows && !char.IsAsciiDigit(last) && last != '.';
            if (!isLeadingZero && (!isMark || (digitFollows && char.IsAsciiDigit(last))))
            {
                last = caseSensitive ? letter : char.ToLowerInvariant(letter);
                skeleton[length++] = (byte)last;
                if (!char.IsAscii(last))
                {
                    skeleton[length++] = (byte)(last >> 8);
                    skeleton[length++] = byte.MaxValue;
                }
            }
        }

        return length;
    }
}
