using SmartAuction.Accounts;

namespace SmartAuction.Reports;

/// <summary>The names of results and checks, in words.</summary>
internal static class ResultWording
{
    public static string Of(BidResultKind result) => result switch
    {
        BidResultKind.PartlyWon => "Partly won",
        BidResultKind.BelowReserve => "Below the reserve",
        BidResultKind.OverBudget => "Over the budget",
        BidResultKind.NotSubmitted => "Not submitted",
        BidResultKind.LostTie => "Lost a tie",
        BidResultKind.CapReached => "Cap reached",
        BidResultKind.BudgetExhausted => "Budget used up",
        BidResultKind.GroupFull => "Group full",
        BidResultKind.Withdrawn => "Item withdrawn",
        BidResultKind.Defaulted => "Buyer defaulted",
        BidResultKind.NotReoffered => "Not offered again",
        _ => result.ToString(),
    };

    public static string Of(OutcomeCheck check) => check.Name switch
    {
        "SingleSale" => "Nothing sold twice",
        "BestBids" => "Best bids",
        "ItemPrices" => "Proof",
        "Standing" => "Trades that stand",
        _ => check.Name,
    };

    public static string RuleOf(OutcomeCheck check) =>
        check.Name == "ItemPrices" ? "The proof has one weight for every item, and none is negative. Nobody pays these." : check.Rule;
}
