using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Tells which rows are withdrawn, by their Status and by flags such as Cancelled.</summary>
internal sealed class StatusReader
{
    private const int MaxNoteBytes = 1024;

    private readonly Table _table;
    private readonly HeaderRow _header;
    private readonly (int Column, SpellingIndex Verdicts)[] _statuses;
    private readonly int[] _notes;
    private readonly Tally _unknown = new();
    private readonly Tally _noted = new();

    public StatusReader(Table table, ColumnMap columns)
    {
        _table = table;
        _header = columns.Header;
        _statuses = Array.ConvertAll(columns.Match[Field.Status], column => (column, new SpellingIndex()));
        _notes = [..
            from column in Enumerable.Range(0, _header.Cells.Length)
            where HeaderNames.IsNotes(_header[column]) || HeaderNames.IsAmong(_header[column], HeaderRules.LookedThrough)
            where !columns.IsRead(column) && !columns.Match.Choices.Dismisses(_header[column])
            select column];
    }

    private enum Verdict
    {
        Standing,
        Withdrawn,
        Unknown,
    }

    public bool HasColumns => _statuses.Length + _notes.Length > 0;

    public bool IsWithdrawn(Place place)
    {
        bool isWithdrawn = false;
        foreach ((int column, SpellingIndex verdicts) in _statuses)
        {
            isWithdrawn |= !_table[column].IsEmpty && VerdictOf(column, verdicts, place) == Verdict.Withdrawn;
        }

        foreach (int column in _notes)
        {
            if (!isWithdrawn && MentionsWithdrawal(_table[column]))
            {
                _noted.Add(Example(column, place));
            }
        }

        return isWithdrawn;
    }

    public void Report(List<string> warnings)
    {
        _unknown.Report(
            warnings,
            "Bids with a status that is not known were kept",
            "Mark any that must not win as Withdrawn, or turn the column off with -Column @{ Status = '' }.");
        _noted.Report(
            warnings,
            "Rows were kept although a note speaks of withdrawal",
            "Delete any that must not count, or pass over the notes with -IgnoreColumn.");
    }

    private static bool MentionsWithdrawal(ReadOnlySpan<byte> note)
    {
        if (note.IsEmpty)
        {
            return false;
        }

        Span<char> text = stackalloc char[Math.Min(note.Length, MaxNoteBytes)];
        text = text[..Encoding.UTF8.GetChars(note[..text.Length], text)];
        foreach (string word in CellWords.Withdrawn)
        {
            if (((ReadOnlySpan<char>)text).Contains(word, StringComparison.OrdinalIgnoreCase))
            {
                return HeaderText.Words(text.ToString()).Exists(CellWords.Withdrawn.Contains);
            }
        }

        return false;
    }

    private static Verdict Judge(string text, string header)
    {
        List<string> words = HeaderText.Parts(text);
        string letters = string.Concat(words);
        bool isYes = CellWords.Yes.Contains(letters) || text is "✓" or "✔" or "☑";
        bool isNo = CellWords.No.Contains(letters) || text is "☐";
        if (words.Exists(CellWords.Withdrawn.Contains))
        {
            return words.Exists(CellWords.Hedges.Contains) ? Verdict.Unknown : Verdict.Withdrawn;
        }

        if (HeaderNames.IsAmong(header, HeaderRules.WithdrawnFlags))
        {
            // Such a column may also hold the day of the withdrawal.
            return isYes || WrittenTime.Parse(text, null) is not null ? Verdict.Withdrawn
                : isNo || CellWords.IsBlank(text) ? Verdict.Standing
                : Verdict.Unknown;
        }

        return HeaderNames.IsAmong(header, HeaderRules.StandingFlags) && (isYes || isNo) ? (isNo ? Verdict.Withdrawn : Verdict.Standing)
            : CellWords.IsBlank(text) || CellWords.Standing.Contains(string.Concat(words.Except(["bid"]))) ? Verdict.Standing
            : Verdict.Unknown;
    }

    // Each different status is judged, and named, once.
    private Verdict VerdictOf(int column, SpellingIndex verdicts, Place place)
    {
        if (verdicts.Find(_table[column]) is var known and not SpellingIndex.Absent)
        {
            return (Verdict)known;
        }

        Verdict verdict = Judge(_table.Text(column), _header[column]);
        verdicts.Add(_table[column], (int)verdict);
        if (verdict == Verdict.Unknown)
        {
            _unknown.Add(Example(column, place));
        }

        return verdict;
    }

    private string Example(int column, Place place) =>
        $"{FaultLog.Quote(_table.Text(column))} ({place}, column {FaultLog.Quote(_header.NameOf(column))})";
}
