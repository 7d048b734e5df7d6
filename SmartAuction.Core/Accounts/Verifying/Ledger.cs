using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// The trades that an outcome lists, matched by their ids to the market's own bids. Every figure here comes from
/// the market. A trade that matches no bid, or sells an item again, is reported and left out.
/// </summary>
internal sealed class Ledger
{
    public const int None = -1;

    public Ledger(AuctionOutcome outcome, CancellationToken cancellation)
    {
        Outcome = outcome;
        Market = outcome.Instance.Data;
        Terms = new SaleTerms(Market, outcome.Options);
        Cancellation = cancellation;
        ItemIndex = IndexOf(Market.ItemIds);
        TradeOfItem = Unset(Market.ItemCount);
        WinningBid = Unset(Market.ItemCount);
        WinCount = new int[Market.BuyerCount];
        Spent = new Int128[Market.BuyerCount];
        MatchBids(ReadWinners());
    }

    public AuctionOutcome Outcome { get; }

    public MarketData Market { get; }

    public SaleTerms Terms { get; }

    public CancellationToken Cancellation { get; }

    public Dictionary<string, int> ItemIndex { get; }

    /// <summary>For each item, its place in the outcome's trades, or <see cref="None"/>.</summary>
    public int[] TradeOfItem { get; }

    /// <summary>For each item, the bid that won it, or <see cref="None"/>.</summary>
    public int[] WinningBid { get; }

    public int[] WinCount { get; }

    public Int128[] Spent { get; }

    public OutcomeCheck RealBids { get; } = new("Bids", "Every trade is a bid that was made.");

    public OutcomeCheck SingleSale { get; } = new("SingleSale", "No item is sold twice.");

    public IEnumerable<int> WinningBids => WinningBid.Where(bid => bid != None);

    public bool CapIsReached(int buyer) => WinCount[buyer] >= Market.Cap[buyer];

    /// <summary>Whether the bid's buyer could pay for it on top of their wins.</summary>
    public bool FitsBudgetLeft(int bid)
    {
        int buyer = Market.BidBuyer[bid];
        return Market.Budget[buyer] == MarketData.NoBudget || Spent[buyer] + Market.BidAmount[bid] <= Market.Budget[buyer];
    }

    public bool HasRoomFor(int bid) => !CapIsReached(Market.BidBuyer[bid]) && FitsBudgetLeft(bid);

    public string BuyerOf(int bid) => Market.BuyerIds[Market.BidBuyer[bid]];

    public string ItemOf(int bid) => Market.ItemIds[Market.BidItem[bid]];

    public decimal AmountOf(int bid) => Market.Amount(Market.BidAmount[bid]);

    public decimal ReserveOf(int bid) => Market.Amount(Market.Reserve[Market.BidItem[bid]]);

    private static int[] Unset(int count)
    {
        int[] indexes = new int[count];
        Array.Fill(indexes, None);
        return indexes;
    }

    private Dictionary<string, int> IndexOf(IdList ids)
    {
        Dictionary<string, int> indexes = new(ids.Count, StringComparer.Ordinal);
        for (int index = 0; index < ids.Count; index++)
        {
            Cancellation.ThrowIfCancellationRequested();
            indexes[ids[index]] = index;
        }

        return indexes;
    }

    private int[] ReadWinners()
    {
        Dictionary<string, int> buyerIndex = IndexOf(Market.BuyerIds);
        int[] winners = Unset(Market.ItemCount);
        for (int row = 0; row < Outcome.Trades.Count; row++)
        {
            Cancellation.ThrowIfCancellationRequested();
            Trade trade = Outcome.Trades[row];
            if (!ItemIndex.TryGetValue(trade.Item, out int item))
            {
                RealBids.Fail($"Trade {row + 1} sells '{trade.Item}', which is not an item of the market.");
            }
            else if (!buyerIndex.TryGetValue(trade.Buyer, out int buyer))
            {
                RealBids.Fail($"The winner of '{trade.Item}' is given as '{trade.Buyer}', who is not a buyer of the market.");
            }
            else if (winners[item] != None)
            {
                SingleSale.Fail($"'{trade.Item}' is sold to '{Market.BuyerIds[winners[item]]}' and again to '{trade.Buyer}'.");
            }
            else
            {
                winners[item] = buyer;
                TradeOfItem[item] = row;
            }
        }

        return winners;
    }

    private void MatchBids(int[] winners)
    {
        for (int bid = 0; bid < Market.BidCount; bid++)
        {
            int buyer = Market.BidBuyer[bid];
            if (winners[Market.BidItem[bid]] == buyer)
            {
                WinningBid[Market.BidItem[bid]] = bid;
                WinCount[buyer]++;
                Spent[buyer] += Market.BidAmount[bid];
            }
        }

        for (int item = 0; item < Market.ItemCount; item++)
        {
            if (winners[item] != None && WinningBid[item] == None)
            {
                RealBids.Fail($"The winner of '{Market.ItemIds[item]}' is given as '{Market.BuyerIds[winners[item]]}', who did not bid on it.");
            }
        }
    }
}
