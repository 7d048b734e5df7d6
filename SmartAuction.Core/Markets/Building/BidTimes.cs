using System.Globalization;

namespace SmartAuction.Markets;

/// <summary>What is known about the times of the rows. One that cannot be read is a fault only if an option needs them.</summary>
internal sealed class BidTimes(bool areNeeded, FaultLog faults)
{
    public const int FirstYear = 1900;
    public const int LastYear = 9000;

    public static readonly Cause Incomparable =
        new("InvalidTime", "cannot be compared, because only some times have a date. Give each its date.");

    private static readonly Cause OutOfRange =
        new("InvalidTime", $"is not in the years {FirstYear} to {LastYear}. Correct it, or leave it out.");

    private bool? _haveDates;

    public bool AreNeeded => areNeeded;

    /// <summary>The ticks of the row that is being added, or <see cref="MarketData.NoTime"/>.</summary>
    public long OfRow { get; set; } = MarketData.NoTime;

    /// <summary>The message about the first time that could not be read.</summary>
    public string? Unreadable { get; private set; }

    /// <summary>Whether day and month may have been swapped, so that the market must keep none of the times.</summary>
    public bool AreGuesses { get; set; }

    /// <summary>A time as it is saved. One on the first day of year 1 is a time of day alone.</summary>
    public static string Write(DateTime time) =>
        time.ToString(time.Ticks < TimeSpan.TicksPerDay ? "HH:mm:ss.FFFFFFF" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

    /// <summary>The first time settles whether all have a date.</summary>
    public bool IsComparable(bool hasDate) => (_haveDates ??= hasDate) == hasDate;

    /// <summary>Sets <see cref="OfRow"/> from a time in memory, if a file could hold it too.</summary>
    public void Take(DateTime? given, Place place)
    {
        OfRow = MarketData.NoTime;
        if (given is not { } time)
        {
            return;
        }

        time = time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;
        bool hasDate = time.Ticks >= TimeSpan.TicksPerDay;
        bool isInRange = !hasDate || time.Year is >= FirstYear and <= LastYear;
        if ((isInRange && IsComparable(hasDate)) || place.Origin.IsOriginal)
        {
            OfRow = time.Ticks;
        }
        else
        {
            Refuse(place, nameof(Field.Time), Write(time), isInRange ? Incomparable : OutOfRange);
        }
    }

    public void Refuse(Place place, string? column, string? value, Cause cause)
    {
        Unreadable ??= FaultLog.Describe(place, column, value, cause).Message;
        if (areNeeded)
        {
            faults.Add(place, column, value, cause);
        }
    }
}
