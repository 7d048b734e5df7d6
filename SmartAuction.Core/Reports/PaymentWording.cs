using SmartAuction.Accounts;
using SmartAuction.Clearing;

namespace SmartAuction.Reports;

/// <summary>A payment rule in a sentence.</summary>
internal static class PaymentWording
{
    public static string Of(PaymentRule payment, IncrementScale increment, AmountStyle style) => increment.Bands switch
    {
        _ when increment.IsNone => Of(payment, null),
        [var only] => Of(payment, style.Amount(only.Value)),
        var bands => $"{Of(payment, "an increment")} The increment is "
            + $"{Wording.List([.. bands.Select(band => style.Write($"{band.Value} from {band.Key}"))])}.",
    };

    public static string Of(PaymentRule payment, string? increment) => payment switch
    {
        PaymentRule.SecondPrice => "Winners pay the runner-up's bid"
            + (increment is null ? "" : increment.Contains('=') ? $" plus an increment on the scale {increment}" : $" plus {increment}")
            + ", at most their own.",
        PaymentRule.Vcg => "Winners pay VCG prices: their bids, less the surplus that the sale would lose without them.",
        _ => "Winners pay their bids.",
    };
}
