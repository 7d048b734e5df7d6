using System.Globalization;
using System.Numerics;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>Makes a <see cref="MetricRow"/> from named cells that hold numbers, or the text that a CSV file made of them.</summary>
internal sealed class MetricRowParser
{
    private readonly Dictionary<string, object?> _cells = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<KeyValuePair<string, object?>> _added = [];
    private readonly string _place;
    private (string Column, string Text)? _withPoint;
    private (string Column, string Text)? _withComma;

    private MetricRowParser(IEnumerable<KeyValuePair<string, object?>> cells, string place)
    {
        _place = place;
        foreach (KeyValuePair<string, object?> cell in cells)
        {
            if (_cells.TryAdd(cell.Key, cell.Value) && !MetricColumns.IsBuiltIn(cell.Key))
            {
                _added.Add(cell);
            }
        }
    }

    /// <param name="cells">The row. It needs Market, Mechanism and one measure; other built-in columns may be missing.</param>
    /// <param name="place">Where the row is, for errors, such as "Row 3".</param>
    public static MetricRow Parse(IEnumerable<KeyValuePair<string, object?>> cells, string place) => new MetricRowParser(cells, place).Parse();

    /// <summary>Undoes a culture's decimal comma, minus sign and direction marks. Export-Csv writes those, but never groups digits.</summary>
    public static string Delocalize(string text) =>
        string.Concat(text.Replace(',', '.').Replace('\u066B', '.').Replace('\u2212', '-').Split('\u200E', '\u200F', '\u061C'));

    private MetricRow Parse()
    {
        if (!_cells.ContainsKey(nameof(MetricRow.Market)) || !MetricColumns.Measures.Any(measure => _cells.ContainsKey(measure.Name)))
        {
            throw Fault(_cells.Count == 1 && _cells.Keys.First().Contains(nameof(MetricRow.Mechanism), StringComparison.OrdinalIgnoreCase)
                ? "all its columns were read as one. Give Import-Csv the file's -Delimiter."
                : "it is neither an outcome nor a metric row, which has Market, Mechanism and a measure such as Revenue. "
                    + "Pipe in the output of Invoke-Clearing or Measure-AuctionOutcome.");
        }

        MetricRow row = new()
        {
            Market = Text(nameof(MetricRow.Market)) ?? throw Fault("Market is empty. Give each market a name, by which its rows are paired."),
            Mechanism = Choice<Mechanism>(nameof(MetricRow.Mechanism)) ?? throw Fault("Mechanism is missing. Give PAB, GSFP, ParallelFP or Sequential."),
            Status = Choice<ClearingStatus>(nameof(MetricRow.Status)),
            ItemCount = Number<int>(nameof(MetricRow.ItemCount)),
            BuyerRatio = Number<decimal>(nameof(MetricRow.BuyerRatio)),
            BudgetRatio = Number<decimal>(nameof(MetricRow.BudgetRatio)),
            ReserveScale = Number<decimal>(nameof(MetricRow.ReserveScale)),
            MarginScale = Number<decimal>(nameof(MetricRow.MarginScale)),
            InterestMean = Number<decimal>(nameof(MetricRow.InterestMean)),
            Shading = Number<decimal>(nameof(MetricRow.Shading)),
            Seed = Number<int>(nameof(MetricRow.Seed)),
            Welfare = Number<decimal>(nameof(MetricRow.Welfare)),
            SellerSurplus = Number<decimal>(nameof(MetricRow.SellerSurplus)),
            BuyerUtility = Number<decimal>(nameof(MetricRow.BuyerUtility)),
            Revenue = Number<decimal>(nameof(MetricRow.Revenue)),
            Commission = Number<decimal>(nameof(MetricRow.Commission)),
            TradeCount = Number<int>(nameof(MetricRow.TradeCount)),
            TradeRate = Number<double>(nameof(MetricRow.TradeRate)),
            RuntimeSeconds = Number<double>(nameof(MetricRow.RuntimeSeconds)),
            Payment = Choice<PaymentRule>(nameof(MetricRow.Payment)) ?? PaymentRule.FirstPrice,
            Increment = Increment(),
            ArePaymentsProven = Flag(nameof(MetricRow.ArePaymentsProven)),
            AddedColumns = new(_added),
        };

        // Beside a decimal point, 1,250 is a spreadsheet's grouping, and reading it as 1.25 would be a wrong guess.
        return _withPoint is { } point && _withComma is { } comma
            ? throw Fault($"{comma.Column} is '{comma.Text}' but {point.Column} is '{point.Text}'. "
                + "Save the numbers with one decimal mark and no digit grouping.")
            : row;
    }

    private string? Text(string column) => MetricColumns.Text(_cells.GetValueOrDefault(column)).Trim() is { Length: > 0 } text ? text : null;

    // A spreadsheet may save a step of 1 as 1.0, which is the same term.
    private string? Increment()
    {
        string text = Delocalize(Text(nameof(MetricRow.Increment)) ?? "0");
        return !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal step) ? text
            : step == 0 ? null
            : MetricColumns.Text(step);
    }

    private bool? Flag(string column) => Text(column) switch
    {
        null => null,
        string text when bool.TryParse(text, out bool flag) => flag,
        string text => throw Fault($"{column} is '{text}'. Give True or False, or leave it empty."),
    };

    // Jobs and JSON turn an enum into its number, which TryParse also reads.
    private T? Choice<T>(string column)
        where T : struct, Enum => Text(column) switch
        {
            null => null,
            string text when !text.Contains(',', StringComparison.Ordinal)
                && Enum.TryParse(text, ignoreCase: true, out T choice) && Enum.IsDefined(choice) => choice,
            string text => throw Fault($"{column} is '{text}'. Give one of {string.Join(", ", Enum.GetNames<T>())}."),
        };

    private T? Number<T>(string column)
        where T : struct, INumber<T>
    {
        object? cell = _cells.GetValueOrDefault(column);
        if (cell is T typed && T.IsFinite(typed))
        {
            return typed;
        }

        if (Text(column) is not { } text)
        {
            return null;
        }

        if (cell is double inexact)
        {
            text = inexact.ToString("G15", CultureInfo.InvariantCulture);
        }
        else if (cell is string)
        {
            _withPoint ??= text.Contains('.', StringComparison.Ordinal) ? (column, text) : null;
            _withComma ??= text.Contains(',', StringComparison.Ordinal) ? (column, text) : null;
        }

        return T.TryParse(Delocalize(text), NumberStyles.Float, CultureInfo.InvariantCulture, out T number) && T.IsFinite(number)
            ? number
            : throw Fault($"{column} is '{text}'. Give a {(typeof(T) == typeof(int) ? "whole" : "plain")} number, or leave it empty.");
    }

    private AuctionException Fault(string cause) => new("InvalidMetricRow", $"{_place}: {cause}");
}
