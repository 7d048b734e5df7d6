using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Compares the units that the headers of amounts name. Nothing is converted, so amounts in different ones do not compare.</summary>
internal sealed class AmountUnits
{
    private const string Percent = "in %";

    private readonly List<(Field Field, string Header, Place Place, bool IsNamed, string Unit)> _headers = [];

    public static Cause OwnScale(Field field, string header) => new(
        "AmbiguousColumn",
        $"seems to be in a unit of its own. Write the amounts in full, or take them as they stand with {ColumnChoices.Suggest(field, header)}.");

    public void Add(Field field, string header, Place place, bool isNamed) => _headers.Add((field, header, place, isNamed, UnitOf(header)));

    public void Report(List<string> warnings)
    {
        Tally doubtful = new();
        string wayOut = "Write every amount as the whole price of a lot, in one unit.";
        foreach ((Field field, string header, Place place, bool isNamed, string unit) in _headers.Where(header => header.Unit.Length > 0))
        {
            bool isRate = unit == Percent || unit.StartsWith("per ", StringComparison.Ordinal);
            bool clashes = _headers.Exists(other => other.Unit != unit && (other.Unit.Length > 0 || (isRate && other.Field == Field.Budget)));
            if (clashes || (!isNamed && (isRate || _headers.Exists(other => other.Unit != unit))))
            {
                doubtful.Add($"{FaultLog.Quote(header)} is {unit} ({place})");
                wayOut += clashes ? "" : $" To take it as it stands, add {ColumnChoices.Suggest(field, header)}.";
            }
        }

        doubtful.Report(warnings, "Amounts with a unit of their own were read at face value", wayOut);
    }

    private static string UnitOf(string header)
    {
        List<string> words = HeaderText.Words(header.Replace("/", " per ", StringComparison.Ordinal));
        string? per = words.SkipWhile(word => word != "per").Skip(1).FirstOrDefault(word => !char.IsDigit(word[0]));
        return header.Contains('%', StringComparison.Ordinal) && !words.Exists(word => char.IsDigit(word[0])) ? Percent
            : per is not null && !HeaderRules.NotRates.Contains(per) && !Currency.IsCode(per) ? $"per {per}"
            : words.Contains("each") ? "per unit"
            : Array.Find(HeaderRules.SaleUnits, spellings => spellings.Any(words.Contains)) is [var scale, ..] ? $"in {scale}"
            : "";
    }
}
