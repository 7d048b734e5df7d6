using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>
/// A file is saved in the oldest version that holds all of it, so an earlier release opens what it can and refuses the rest.
/// Whatever a saved file gains needs a line here.
/// </summary>
internal static class FormatVersion
{
    public const int First = 1;
    public const int Newest = 2;

    public static int Of(MarketData market) => Highest(
        Needs(2, market.HasUnits),
        Needs(2, market.BidGroup is not null),
        Needs(2, market.BidTime is not null),
        Needs(2, market.HasDetails),
        Needs(2, market.Currency is not null));

    public static int Of(AuctionOutcome outcome) => Highest(
        Of(outcome.Instance.Data),
        Needs(2, outcome.Options.TieBreak != TieBreakRule.Index),
        Needs(2, outcome.Options.Payment != PaymentRule.FirstPrice),
        Needs(2, outcome.Mechanism == Mechanism.Sequential),
        Needs(2, outcome.Options.PremiumRate != 0),
        Needs(2, outcome.History is not null),
        Needs(2, outcome.Options.StopsEarly));

    /// <exception cref="AuctionException">This release cannot read the version.</exception>
    public static int Check(decimal version, string place)
    {
        string wayOut = version > Newest ? " Update SmartAuction to read this newer file." : "";
        return version is >= First and <= Newest && decimal.IsInteger(version)
            ? (int)version
            : throw new AuctionException("UnsupportedVersion", FormattableString.Invariant(
                $"{place} has format version {version}, and this SmartAuction reads versions {First} to {Newest}.{wayOut}"));
    }

    private static int Needs(int version, bool isUsed) => isUsed ? version : First;

    private static int Highest(params int[] versions) => versions.Max();
}
