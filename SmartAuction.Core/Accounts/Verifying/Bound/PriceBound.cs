using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// The bound that item prices prove. The surplus of any allocation is the prices of the units it sells plus the
/// winners' profits at those prices. The first part is at most the prices of all units offered, none being negative,
/// and each buyer's share of the second is at most their best affordable profit. The surplus is a whole number
/// of the market's unit, so the sum may be rounded down.
/// </summary>
/// <param name="Amount">A surplus that no allocation exceeds.</param>
/// <param name="RelaxedBuyers">How many buyers' best profits are overestimates.</param>
internal sealed record PriceBound(decimal Amount, int RelaxedBuyers)
{
    // Prices and profits are counted in ticks, a millionth of the market's unit.
    private const int TickDecimals = 6;
    private const long TicksPerUnit = 1_000_000;

    // Both are far above any useful prices, and low enough that the bound always fits a decimal.
    private const long HighestPriceUnits = 1000 * Money.MaxUnits;
    private static readonly Int128 HighestTotalUnits = (Int128)HighestPriceUnits * 10_000_000_000;

    /// <summary>Checks the outcome's prices and, if they pass, gives them by item in ticks.</summary>
    public static OutcomeCheck ReadPrices(Ledger ledger, out Int128[]? prices)
    {
        OutcomeCheck check = new("ItemPrices", "Every item has one price, and none is negative.");
        MarketData market = ledger.Market;
        int places = market.Decimals + TickDecimals;
        decimal ticksPerOne = Money.PowerOfTen(places);
        decimal highest = market.Amount(HighestPriceUnits);
        Int128[] ticks = new Int128[market.ItemCount];
        bool[] priced = new bool[market.ItemCount];
        foreach ((string id, decimal price) in ledger.Outcome.ItemPrices.Select(row => (row.Item, row.Price)))
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            if (!ledger.ItemIndex.TryGetValue(id, out int item))
            {
                check.Fail($"There is an item price for '{id}', which is not an item of the market.");
                continue;
            }

            if (priced[item])
            {
                check.Fail($"'{id}' has more than one item price.");
            }
            else if (price < 0)
            {
                check.Fail($"The item price of '{id}' is negative: {price}.");
            }
            else if (price > highest || decimal.Round(price, places) != price)
            {
                check.Fail($"The item price of '{id}' is {price}; a price is at most {highest} and has at most {places} decimal places.");
            }
            else
            {
                ticks[item] = (Int128)(price * ticksPerOne);
            }

            priced[item] = true;
        }

        foreach (int item in Enumerable.Range(0, market.ItemCount).Where(item => !priced[item]))
        {
            check.Fail($"The item price of '{market.ItemIds[item]}' is missing.");
        }

        if (OfAllUnits(market, ticks) > HighestTotalUnits * TicksPerUnit)
        {
            check.Fail($"The item prices of all units offered add up to more than {market.Amount(HighestTotalUnits)}.");
        }

        prices = check.Passed ? ticks : null;
        return check;
    }

    public static PriceBound Of(Ledger ledger, Int128[] prices)
    {
        MarketData market = ledger.Market;
        Groups bidsByBuyer = Groups.Of(market.BidBuyer, market.BuyerCount);
        BestProfit knapsack = new(ledger.Cancellation);
        List<Offer> offers = [];
        Int128 total = OfAllUnits(market, prices);
        int relaxed = 0;
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            ledger.Cancellation.ThrowIfCancellationRequested();
            offers.Clear();
            foreach (int bid in bidsByBuyer[buyer])
            {
                int item = market.BidItem[bid];
                Int128 profit = ((Int128)(market.BidAmount[bid] - market.Reserve[item]) * TicksPerUnit) - prices[item];
                if (profit > 0 && market.BidAmount[bid] <= market.Budget[buyer] && ledger.Terms.MeetsReserve(bid))
                {
                    offers.Add(new Offer(market.BidAmount[bid], profit, market.MostUnitsOf(bid), market.GroupOf(bid)));
                }
            }

            ProfitRange best = knapsack.Of(offers, market.Budget[buyer], market.Cap[buyer], market.GroupCap);
            total += best.AtMost;
            relaxed += best.IsExact ? 0 : 1;
        }

        return new PriceBound(market.Amount(total / TicksPerUnit), relaxed);
    }

    // The sum stops once it is past the limit, so that it cannot overflow.
    private static Int128 OfAllUnits(MarketData market, Int128[] prices)
    {
        Int128 total = 0;
        for (int item = 0; item < prices.Length && total <= HighestTotalUnits * TicksPerUnit; item++)
        {
            total += prices[item] * market.OfferedOf(item);
        }

        return total;
    }
}
