using System.ComponentModel;
using System.Globalization;
using System.Management.Automation;
using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Module.Formats;

/// <summary>What the script blocks of the default views call. It is public only because they can reach nothing else.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DefaultViews
{
    /// <summary>One row of a table, in which no word or amount is broken.</summary>
    /// <param name="columns">The widths: 20 for a name, &gt;12 for an amount, and ~30 for text that wraps.</param>
    /// <param name="cells">A value for each column.</param>
    public static string Row(string columns, object?[] cells)
    {
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentNullException.ThrowIfNull(cells);
        RowLayout row = new();
        foreach ((string column, object? cell) in columns.Split(' ').Zip(cells))
        {
            int width = int.Parse(column.TrimStart('>', '~'), CultureInfo.InvariantCulture);
            string text = Convert.ToString(cell is PSObject wrapped ? wrapped.BaseObject : cell, CultureInfo.CurrentCulture) ?? "";
            row.Add(text, width, isAmount: column[0] == '>', wraps: column[0] == '~');
        }

        return row.ToString();
    }

    /// <summary>The market's name, and under it the terms that are not the defaults.</summary>
    /// <param name="outcome">The outcome.</param>
    public static string Heading(AuctionOutcome outcome)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        string terms = string.Join("; ", UnusualTerms(outcome.Options));
        return outcome.Instance + (terms == "" ? "" : $"\n{Row(">10 ~68", ["Terms:", terms])}");
    }

    private static IEnumerable<string> UnusualTerms(ClearingOptions terms) => new[]
    {
        terms.Payment == PaymentRule.FirstPrice ? null : $"paying {terms.Payment}",
        terms.Increment == IncrementScale.None ? null : $"increment {terms.Increment}",
        terms.CommissionRate == 0 ? null : $"commission {Wording.Percent(terms.CommissionRate)}",
        terms.NetReserve ? "reserves net of commission" : null,
        terms.PremiumRate == 0 ? null : $"premium {Wording.Percent(terms.PremiumRate)}",
        terms.TieBreak == TieBreakRule.Earliest ? "ties to the earliest bid" : null,
        terms.TieBreakSeed is int seed ? $"ties by lottery {seed}" : null,
    }.OfType<string>();
}
