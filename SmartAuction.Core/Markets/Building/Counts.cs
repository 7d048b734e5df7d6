namespace SmartAuction.Markets;

/// <summary>The fields that hold whole numbers, and the range of each.</summary>
internal static class Counts
{
    private static readonly Cause InvalidCap = new(
        "InvalidCap", "is not a cap. Give a whole number of items from 0 to 2,000,000,000, or leave it empty for no limit.");

    private static readonly Cause InvalidGroupCap = new(
        "InvalidCap", "is not a group's cap. Give a whole number of bids from 0 to 2,000,000,000, or leave it empty for 1.");

    private static readonly Cause InvalidUnits = new(
        "InvalidUnits", "is not a number of units. Give a whole number from 1 to 2,000,000,000, or leave it empty for 1.");

    /// <summary>Why anything else is refused in this field; null if the field is no count.</summary>
    public static Cause? RefusalOf(Field field) => field switch
    {
        Field.Cap => InvalidCap,
        Field.BidGroupCap => InvalidGroupCap,
        Field.UnitsOffered or Field.UnitsWanted => InvalidUnits,
        _ => null,
    };

    /// <summary>The amount as it is, or missing if the field cannot hold it. The fault has then been logged.</summary>
    public static ExactAmount Check(Field field, ExactAmount amount, Place place, FaultLog faults)
    {
        if (!amount.IsNumber || RefusalOf(field) is not { } refusal)
        {
            return amount;
        }

        int least = field is Field.UnitsOffered or Field.UnitsWanted ? 1 : 0;
        if (amount.Decimals == 0 && amount.Digits >= least && amount.Digits <= MarketData.MaxUnitCount)
        {
            return amount;
        }

        faults.Add(place, field, amount.ToString(), refusal);
        return ExactAmount.Missing;
    }

    public static int ValueOf(ExactAmount count, int absent) => count.IsNumber ? (int)count.Digits : absent;
}
