using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>Which payments go with which mechanisms and markets. Each method gives the reason for a refusal, or null.</summary>
internal static class PaymentTerms
{
    public static string? Fault(ClearingOptions options, Mechanism mechanism) => options.Payment switch
    {
        _ when !Enum.IsDefined(options.Payment) => $"Payment is {options.Payment}. Give FirstPrice, SecondPrice or Vcg.",
        _ when options.Increment is null => "Increment is null. Give a step, a scale or IncrementScale.None.",
        not PaymentRule.SecondPrice when !options.Increment.IsNone =>
            $"An increment is added to the runner-up's bid, which {options.Payment} does not charge. "
            + "Give -Payment SecondPrice, or leave out -Increment.",
        PaymentRule.Vcg when mechanism != Mechanism.PAB =>
            $"Vcg prices are differences between optima, which {mechanism} does not look for. "
            + "Give -Mechanism PAB alone, or -Payment SecondPrice.",
        _ => null,
    };

    // Commission that is rounded more coarsely than the price could leave a seller under a net reserve, or owing money.
    public static string? Fault(ClearingOptions options, Mechanism mechanism, MarketData market) =>
        Fault(options, mechanism) ?? (options.CommissionRate != 0 && !options.Increment.Bands.All(band => Coins.AreWhole(band.Value, market))
            ? $"The increment {options.Increment} is finer than the {Coins.Places(market)} decimal places to which this market's "
                + "commission is rounded. Give a coarser step."
            : null);

    public static void Refuse(string? fault)
    {
        if (fault is not null)
        {
            throw new AuctionException("InvalidOption", fault);
        }
    }
}
