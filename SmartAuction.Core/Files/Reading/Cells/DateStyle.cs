using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Learns the order of day and month from the dates that can be read only one way. One such as 5/1/2026 that comes before
/// any of those is read month first, and <see cref="MustReadAgain"/> says whether that was wrong.
/// </summary>
internal sealed class DateStyle
{
    private const string WayOut = "-Culture en-US for the month first, or one such as en-GB or de-DE for the day first";

    private DateOrder _order;
    private string _proof = "-Culture gives";

    public DateStyle(CultureInfo? culture)
    {
        Culture = culture;
        _order = culture?.DateTimeFormat.ShortDatePattern switch
        {
            ['M', ..] => DateOrder.MonthFirst,
            ['d', ..] => DateOrder.DayFirst,
            _ => DateOrder.Unknown,
        };
    }

    public static Cause Undecided { get; } =
        new("AmbiguousTime", $"could have the day or the month first, and no other date shows which. Use {WayOut}.");

    public CultureInfo? Culture { get; }

    public bool IsKnown => _order != DateOrder.Unknown;

    public bool MustReadAgain => HasGuessed && _order == DateOrder.DayFirst;

    public bool HasGuessed { get; private set; }

    /// <returns>Null, or why the date contradicts the order that is already known.</returns>
    public Cause? Read(WrittenTime written, string text, Place place, out DateTime time)
    {
        if (written is { MonthFirst: { } monthFirst, DayFirst: { } dayFirst })
        {
            HasGuessed |= !IsKnown && monthFirst != dayFirst;
            time = _order == DateOrder.DayFirst ? dayFirst : monthFirst;
            return null;
        }

        DateOrder shown = written.MonthFirst is null ? DateOrder.DayFirst : DateOrder.MonthFirst;
        time = (written.MonthFirst ?? written.DayFirst).GetValueOrDefault();
        if (!IsKnown)
        {
            _order = shown;
            _proof = $"{FaultLog.Quote(text)} in {place.SeenFrom(place)} has";
        }

        return shown == _order
            ? null
            : new Cause("AmbiguousTime", $"has {Name(shown)}, but {_proof} {Name(_order)}. Write all dates one way, and use {WayOut}.");
    }

    private static string Name(DateOrder order) => order == DateOrder.DayFirst ? "the day first" : "the month first";
}
