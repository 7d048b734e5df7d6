using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Words the choice about a header such as Quantity or Group, which may change the sale or only describe it.</summary>
internal static class TwoReadings
{
    private static readonly (Field Field, string Meaning, string Otherwise)[] Readings =
    [
        (Field.UnitsOffered, "counts identical units that may go to different buyers", "each lot is sold whole"),
        (Field.UnitsWanted, "is how many units a bid wants, each at the bid", "each lot is sold whole"),
        (Field.BidGroup, "marks bids of which a buyer wants only one", "all of a buyer's bids may win"),
    ];

    /// <summary>Null for any other header.</summary>
    /// <param name="header">A header, or the label of a grid's row.</param>
    /// <param name="fields">The fields that could stand there.</param>
    public static string? Of(string header, Field[] fields)
    {
        (Field Field, string Meaning, string Otherwise)[] fitting =
            Array.FindAll(Readings, reading => fields.Contains(reading.Field) && HeaderNames.MayHold(header, reading.Field));
        return fitting is not [var first, ..]
            ? null
            : string.Concat(fitting.Select(reading =>
                $"If {FaultLog.Quote(header)} {reading.Meaning}, add {ColumnChoices.Suggest(reading.Field, header)}. "))
            + $"If it only describes, so that {first.Otherwise} as was read, add {ColumnChoices.Suggest(first.Field, "")}. ";
    }
}
