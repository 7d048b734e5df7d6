using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Reads when each row's bids were placed, from one column or from a date beside a time of day.</summary>
internal sealed class TimeReader
{
    private static readonly Cause NotATime = new(
        "InvalidTime", "is not a time. Write one such as 2026-05-01 14:30, or name the column of times with -Column @{ Time = '<header>' }.");

    private readonly Table _table;
    private readonly HeaderRow _header;
    private readonly DateStyle _style;
    private readonly BidTimes _times;
    private readonly int _time;
    private readonly int _date;
    private readonly Tally _otherZoning = new();
    private WrittenTime? _first;
    private (Place Place, string Text)? _firstGuess;

    public TimeReader(Table table, ColumnMap columns, int[] candidates, DateStyle style, BidTimes times)
    {
        _table = table;
        _header = columns.Header;
        _style = style;
        _times = times;
        string Key(int column) => HeaderText.Key(_header[column]);
        int[] sure = columns.Match.Named.Contains(Field.Time)
            ? candidates
            : Array.FindAll(candidates, column => HeaderNames.IsSynonym(Key(column), Field.Time));
        int[] rivals = sure.Length > 0 ? sure : candidates;
        int[] dates =
            [.. Enumerable.Range(0, _header.Cells.Length).Where(column => HeaderNames.IsLoose(Key(column), Field.Time)).Except(rivals)];
        _time = rivals is [int only] ? only : FieldColumns.Absent;
        _date = dates is [int date] ? date : FieldColumns.Absent;
        if (rivals.Length > 1)
        {
            string choices = string.Join(" or ", rivals.Select(column => ColumnChoices.Suggest(Field.Time, _header.NameOf(column))));
            times.Refuse(
                columns.Place, null, null, new Cause("AmbiguousColumn", $"Several columns could be the Time. Choose with {choices}."));
        }
    }

    public bool HasColumn => _time != FieldColumns.Absent;

    /// <summary>The current row's time in ticks, or <see cref="MarketData.NoTime"/>.</summary>
    public long Read(Place place)
    {
        if (!HasColumn)
        {
            return MarketData.NoTime;
        }

        string text = TextOf(_time);
        WrittenTime? read = WrittenTime.Parse(text, _style.Culture);
        if (read is not { HasDate: true } && (read is not null || text.Length == 0) && !_table[_date].IsEmpty)
        {
            text = $"{TextOf(_date)} {text}".TrimEnd();
            read = WrittenTime.Parse(text, _style.Culture);
        }

        if (read is not { } written)
        {
            return CellWords.IsBlank(text) ? MarketData.NoTime : Refuse(NotATime);
        }

        _first ??= written;
        if (!_times.IsComparable(written.HasDate))
        {
            return Refuse(BidTimes.Incomparable);
        }

        if (written.HasZone != _first.Value.HasZone && _times.AreNeeded)
        {
            _otherZoning.Add($"{FaultLog.Quote(text)} ({place})");
        }

        Cause? contradiction = _style.Read(written, text, place, out DateTime time);
        if (_style.HasGuessed)
        {
            _firstGuess ??= (place, text);
        }

        return contradiction is null ? time.Ticks : Refuse(contradiction);

        long Refuse(Cause cause)
        {
            _times.Refuse(place, _header.NameOf(_time), text, cause);
            return MarketData.NoTime;
        }
    }

    /// <param name="warnings">Where doubts go.</param>
    /// <param name="sawEveryRow">False if a row was refused, which may have held the date that settles the order.</param>
    public void End(List<string> warnings, bool sawEveryRow)
    {
        if (_firstGuess is var (place, text) && !_style.IsKnown && sawEveryRow)
        {
            _times.Refuse(place, _header.NameOf(_time), text, DateStyle.Undecided);
            _times.AreGuesses = true;
        }

        _otherZoning.Report(warnings, "Only some times name a zone, and the others were taken as UTC", "Give all a zone, or none.");
    }

    // A typed time is written year first, so that it cannot be mistaken.
    private string TextOf(int column) => (_table.ValueOf(column) is DateCell cell ? cell.Value : _table.ValueOf(column)) switch
    {
        DateTime { Year: < BidTimes.FirstYear } time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        DateTime { Kind: DateTimeKind.Unspecified, TimeOfDay.Ticks: 0 } day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        IFormattable time and (DateTime or DateTimeOffset or DateOnly or TimeOnly) => time.ToString("O", CultureInfo.InvariantCulture),
        _ => _table.Text(column),
    };
}
