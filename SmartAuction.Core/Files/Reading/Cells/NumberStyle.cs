using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Learns a table's decimal mark from the amounts that can be read only one way. One such as 1,250 that comes before
/// any of those is read provisionally, and <see cref="Settle"/> says whether the table must be read again.
/// </summary>
/// <param name="source">The table.</param>
/// <param name="given">The mark that -Culture gives, or that an earlier reading settled.</param>
/// <param name="faults">Where amounts go that contradict the style.</param>
internal sealed class NumberStyle(TableSource source, DecimalMark given, FaultLog faults)
{
    private const string WayOut = "-Culture en-US for a decimal point or -Culture de-DE for a decimal comma";

    private string _proof = "-Culture gives";
    private (Place Place, string Column, string Text)? _firstDoubt;

    public DecimalMark Mark { get; private set; } = given;

    /// <summary>False if a row was refused, which may have held the amount that shows the mark.</summary>
    public bool SawEveryRow { get; set; } = true;

    /// <summary>Notes an amount that only one mark can read.</summary>
    /// <returns>False if the table uses the other mark. The fault has been logged.</returns>
    public bool Prove(DecimalMark mark, Place place, string column, string text)
    {
        if (Mark == DecimalMark.Unknown)
        {
            Mark = mark;
            _proof = $"{FaultLog.Quote(text)} in {place.SeenFrom(place)} has";
        }
        else if (Mark != mark)
        {
            faults.Add(place, column, text, new Cause(
                "AmbiguousNumber",
                $"is written with {Name(mark)}, but {_proof} {Name(Mark)}. "
                + "Write all the amounts of a table one way, and let -Culture, if given, match it."));
        }

        return Mark == mark;
    }

    /// <summary>The mark to read an amount with that has a different value under each.</summary>
    public DecimalMark Assume(Place place, string column, string text)
    {
        if (Mark != DecimalMark.Unknown)
        {
            return Mark;
        }

        _firstDoubt ??= (place, column, text);
        return DecimalMark.Point;
    }

    /// <summary>Decides the provisional amounts by the table's own proof, or else by that of the market's other tables.</summary>
    /// <returns>Whether they were read wrongly, so that the table must be read again with <see cref="Mark"/>.</returns>
    public bool Settle(DecimalMark ofOtherTables, bool sawEveryRow)
    {
        if (_firstDoubt is not var (place, column, text))
        {
            return false;
        }

        Mark = Mark == DecimalMark.Unknown ? ofOtherTables : Mark;
        if (Mark == DecimalMark.Unknown && sawEveryRow)
        {
            faults.Add(place, column, text, new Cause(
                "AmbiguousNumber", $"could be thousands or have three decimal places, and no other amount shows which. Use {WayOut}."));
        }

        return Mark == DecimalMark.Comma;
    }

    /// <summary>The style for a second reading of the table, which knows from the start what this one learned.</summary>
    public NumberStyle Again(FaultLog newFaults) => new(source, Mark, newFaults) { _proof = _proof };

    public string Describe() => $"{source.Origin.Name}: amounts have {Name(Mark)}.";

    private static string Name(DecimalMark mark) => mark switch
    {
        DecimalMark.Point => "a decimal point",
        DecimalMark.Comma => "a decimal comma",
        _ => "no decimal mark to tell apart",
    };
}
