using System.Globalization;
using System.Numerics;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Reads the amounts in a table's cells, in the table's number style.</summary>
internal sealed class AmountReader(Table table, NumberStyle style, CurrencyCheck currencies, FaultLog faults)
{
    private const int MaxPlainLength = 18;

    private static readonly Cause NotAnAmount = new("InvalidAmount", "is not an amount. Write a number such as 1250.50.");

    private readonly Tally _percentages = new();
    private readonly Tally _rounded = new();

    /// <summary>Missing for an empty cell, and for one that is refused, whose fault has then been logged.</summary>
    public ExactAmount Read(int column, string header, Field field, Place place)
    {
        ReadOnlySpan<byte> cell = table[column];
        if (cell.IsEmpty)
        {
            return ExactAmount.Missing;
        }

        object? value = table.ValueOf(column);
        bool isNumber = value is WrittenNumber or double or float or decimal or int or long or BigInteger;
        if (value is WrittenNumber { Display: { } display } number)
        {
            CompareWithDisplay(number.Text, display, header, place);
        }

        return TryReadPlain(cell, isNumber ? DecimalMark.Point : style.Mark, out ExactAmount amount)
            ? amount
            : ReadWritten(table.Text(column), isNumber, header, field, place);
    }

    public void Report(List<string> warnings)
    {
        _percentages.Report(warnings, "Percentages were read as plain amounts", "Write each as an amount of money.");
        _rounded.Report(
            warnings,
            "Amounts have more decimal places than their sheet shows, and were read in full",
            "Round them with ROUND, or show all places.");
    }

    // Nearly every cell is bare digits with at most the decimal mark that is already known.
    private static bool TryReadPlain(ReadOnlySpan<byte> cell, DecimalMark mark, out ExactAmount amount)
    {
        amount = ExactAmount.Missing;
        int point = mark switch { DecimalMark.Point => '.', DecimalMark.Comma => ',', _ => -1 };
        long digits = 0;
        int decimals = 0;
        if (cell.Length > MaxPlainLength)
        {
            return false;
        }

        for (int at = 0; at < cell.Length; at++)
        {
            if ((uint)(cell[at] - '0') <= 9)
            {
                digits = (digits * 10) + (cell[at] - '0');
            }
            else if (cell[at] == point && decimals == 0 && at < cell.Length - 1)
            {
                decimals = cell.Length - 1 - at;
            }
            else
            {
                return false;
            }
        }

        return ExactAmount.TryCreate(digits, decimals, out amount);
    }

    // Null for a word that means nothing in this field.
    private static ExactAmount? ReadWord(string text, Field field) => (field, text.ToLower(CultureInfo.InvariantCulture)) switch
    {
        (Field.Budget or Field.Cap, "none" or "unlimited" or "no limit" or "nolimit") => ExactAmount.Unlimited,
        (Field.Budget or Field.Cap, "∞" or "inf" or "infinity" or "infinite") => ExactAmount.Unlimited,
        (Field.Cap, "no cap") => ExactAmount.Unlimited,
        (Field.Reserve, "none" or "no reserve" or "nr" or "n/r" or "unreserved" or "no minimum") => ExactAmount.Zero,
        (Field.Reserve, _) when CellWords.IsAccountingZero(text) => ExactAmount.Zero,
        (Field.Bid, _) => CellWords.SaysNoBid(text) ? ExactAmount.Missing : null,
        _ => CellWords.IsBlank(text) ? ExactAmount.Missing : null,
    };

    private static Cause Explain(Cause cause, Field field) => Counts.RefusalOf(field) ?? field switch
    {
        Field.Budget when cause == NotAnAmount => cause with { Text = $"{cause.Text[..^1]}, or leave it empty for no limit." },
        Field.Value => cause with { Text = $"{cause.Text} If the column is not each buyer's own valuation, add -Column @{{ Value = '' }}." },
        _ => cause,
    };

    private void CompareWithDisplay(string number, NumberDisplay display, string header, Place place)
    {
        if (display.Currency is { } currency)
        {
            currencies.See(currency, place, header, number);
        }

        Tally? doubt = display.IsPercent ? _percentages : display.Rounds(number) ? _rounded : null;
        doubt?.Add($"{FaultLog.Quote(display.Show(number))} is {number} ({place}, column {FaultLog.Quote(header)})");
    }

    private ExactAmount ReadWritten(string text, bool isNumber, string header, Field field, Place place)
    {
        if (text.Length > WrittenAmount.MaxLength || WrittenAmount.Split(text) is not { } written)
        {
            return ReadWord(text, field) ?? Refuse(NotAnAmount);
        }

        bool point = written.Fits(DecimalMark.Point);
        bool comma = !isNumber && written.Fits(DecimalMark.Comma);
        if (!point && !comma)
        {
            return Refuse(NotAnAmount);
        }

        DecimalMark mark = point ? DecimalMark.Point : DecimalMark.Comma;
        if (point && comma && written.Number.AsSpan().ContainsAny('.', ','))
        {
            mark = style.Assume(place, header, text);
        }
        else if (point != comma && !isNumber && !style.Prove(mark, place, header, text))
        {
            return ExactAmount.Missing;
        }

        if (written.Currency is { } currency)
        {
            if (Counts.RefusalOf(field) is { } noCount)
            {
                return Refuse(noCount);
            }

            currencies.See(currency, place, header, text);
        }

        return written.Read(mark, out ExactAmount amount) is { } cause ? Refuse(cause) : amount;

        ExactAmount Refuse(Cause cause)
        {
            faults.Add(place, header, text, Explain(cause, field));
            return ExactAmount.Missing;
        }
    }
}
