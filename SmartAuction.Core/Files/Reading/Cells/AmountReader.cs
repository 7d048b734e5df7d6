using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Reads the amounts in a table's cells, in the table's number style.</summary>
internal sealed class AmountReader(Table table, NumberStyle style, CurrencyCheck currencies, FaultLog faults)
{
    private const int MaxPlainLength = 18;

    private static readonly Cause NotAnAmount = new("InvalidAmount", "is not an amount. Write a number such as 1250.50.");
    private static readonly Cause NotABudget = new("InvalidAmount", "is not an amount. Write a number such as 1250.50, or leave it empty for no limit.");

    /// <summary>Missing for an empty cell, and for one that is refused, whose fault has then been logged.</summary>
    public ExactAmount Read(int column, string header, Field field, Place place)
    {
        ReadOnlySpan<byte> cell = table[column];
        if (cell.IsEmpty)
        {
            return ExactAmount.Missing;
        }

        bool isNumber = table.IsNumber(column);
        if (isNumber && table.CurrencyOf(column) is { } displayed)
        {
            currencies.See(displayed, place, header, table.Text(column));
        }

        return TryReadPlain(cell, isNumber ? DecimalMark.Point : style.Mark, out ExactAmount amount)
            ? amount
            : ReadWritten(table.Text(column), isNumber, header, field, place);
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

    private static ExactAmount ReadWord(string text, Field field) => (field, text.ToLower(CultureInfo.InvariantCulture)) switch
    {
        (Field.Budget or Field.Cap, "none" or "unlimited" or "no limit" or "nolimit" or "∞" or "inf" or "infinity" or "infinite") => ExactAmount.Unlimited,
        (Field.Cap, "no cap") => ExactAmount.Unlimited,
        (Field.Reserve, "none" or "no reserve") => ExactAmount.Zero,
        _ => ExactAmount.Missing,
    };

    private ExactAmount ReadWritten(string text, bool isNumber, string header, Field field, Place place)
    {
        if (text.Length > WrittenAmount.MaxLength || WrittenAmount.Split(text) is not { } written)
        {
            return ReadWord(text, field) is { IsMissing: false } word ? word : Refuse(NotAnAmount);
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
            if (field == Field.Cap)
            {
                return Refuse(Cause.InvalidCap);
            }

            currencies.See(currency, place, header, text);
        }

        return written.Read(mark, out ExactAmount amount) is { } cause ? Refuse(cause) : amount;

        ExactAmount Refuse(Cause cause)
        {
            faults.Add(place, header, text, field == Field.Cap ? Cause.InvalidCap : field == Field.Budget && cause == NotAnAmount ? NotABudget : cause);
            return ExactAmount.Missing;
        }
    }
}
