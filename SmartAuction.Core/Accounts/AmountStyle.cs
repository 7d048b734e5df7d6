using System.Globalization;

namespace SmartAuction.Accounts;

/// <summary>How amounts are written in the sentences and tables of one document, the same under any culture.</summary>
internal sealed class AmountStyle : IFormatProvider, ICustomFormatter
{
    private readonly string? _format;

    private AmountStyle(int? places)
    {
        Places = places ?? 0;
        _format = places is null ? null : $"#,0.{new string('0', Places)}#########";
    }

    /// <summary>As the amount stands, which is how a shell shows it beside the sentence.</summary>
    public static AmountStyle Plain { get; } = new(null);

    public int Places { get; }

    /// <summary>Thousands are grouped, and every amount has the places that any of the sale's needs. Tenths read as 12.50.</summary>
    public static AmountStyle For(SaleRecord record)
    {
        int decimals = record.Market.Decimals;
        bool isWhole = decimals == 0 && record.Deals.Concat(record.Cancelled).All(deal =>
            decimal.IsInteger(deal.Price) && decimal.IsInteger(deal.Total) && decimal.IsInteger(deal.Commission) && decimal.IsInteger(deal.Premium));
        return new AmountStyle(isWhole ? 0 : Math.Max(decimals, 2));
    }

    public string Amount(decimal amount) => amount.ToString(_format, CultureInfo.InvariantCulture);

    /// <summary>Writes the decimals in a text as amounts.</summary>
    public string Write(FormattableString text) => text.ToString(this);

    object? IFormatProvider.GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

    string ICustomFormatter.Format(string? format, object? arg, IFormatProvider? formatProvider) =>
        arg is decimal amount ? Amount(amount) : Convert.ToString(arg, CultureInfo.InvariantCulture) ?? "";
}
