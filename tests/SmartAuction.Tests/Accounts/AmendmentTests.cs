using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Accounts;

public class AmendmentTests
{
    private static readonly AuctionOutcome ThreeBids = ClearingHouse.Clear(Sales.OneItem(10, 30, 20, 14), options: Sales.SecondPrice(1));

    [Fact]
    public void No_amendment_disturbs_a_standing_trade_or_sells_more_than_it_freed()
    {
        int resold = 0;
        foreach (AmendedSales.Step step in AmendedSales.Steps)
        {
            List<Trade> added = [.. step.After.Trades];
            Assert.All(step.Standing, trade => Assert.True(added.Remove(trade)));
            Assert.All(added.GroupBy(trade => trade.Item), item =>
                Assert.InRange(item.Sum(trade => trade.Units), 1, step.Reoffer ? step.FreedOf(item.Key) : 0));
            Assert.DoesNotContain(step.After.Trades, trade => step.IsOut(trade.Buyer) || step.IsOut(trade.Item));
            Assert.Equal(ClearingStatus.Amended, step.After.Status);
            Assert.Empty(OutcomeVerifier.Verify(step.After).Violations);
            resold += added.Count;
        }

        Assert.InRange(resold, 300, int.MaxValue);
    }

    [Fact]
    public void No_amendment_breaks_a_limit() => Assert.All(AmendedSales.Steps.Select(step => step.After), sale =>
    {
        foreach (AuctionBuyer buyer in sale.Instance.Buyers)
        {
            Trade[] won = [.. sale.Trades.Where(trade => trade.Buyer == buyer.Buyer)];
            decimal charged = won.Sum(trade => sale.Mechanism == Mechanism.Sequential ? trade.Total : trade.Bid * trade.Units);
            Assert.False(charged > buyer.Budget || won.Sum(trade => trade.Units) > buyer.Cap);
        }

        AuctionBid[] winning = [.. sale.Instance.Bids.Where(bid => UnitsOf(sale.Trades, bid) > 0)];
        Assert.All(winning, bid => Assert.True(UnitsOf(sale.Trades, bid) <= bid.UnitsWanted && Outcomes.MeetsReserve(sale, bid)));
        Assert.DoesNotContain(winning.GroupBy(bid => (bid.Buyer, bid.BidGroup)), group => group.Count() > group.First().BidGroupCap);
        Assert.All(sale.Trades, trade => Assert.InRange(trade.Total, trade.Reserve * trade.Units, trade.Bid * trade.Units));
        Assert.DoesNotContain(sale.Trades, trade => sale.Options.NetReserve && trade.Total - trade.Commission < trade.Reserve * trade.Units);
    });

    [Fact]
    public void Under_PAB_a_reoffer_has_the_most_surplus_that_the_standing_trades_allow()
    {
        foreach (AmendedSales.Step step in AmendedSales.Steps.Where(step => step is { Reoffer: true, After.Mechanism: Mechanism.PAB }))
        {
            AuctionBid[] bids = [.. step.After.Instance.Bids];
            int[] held = Array.ConvertAll(bids, bid => UnitsOf(step.Standing, bid));
            decimal best = 0;
            Sales.Visit(step.After.Instance, step.After.Options, (_, units) =>
            {
                (AuctionBid Bid, int Units)[] added = [.. bids.Select((bid, index) => (bid, units[index] - held[index]))];
                if (added.All(more => more.Units == 0 || (more.Units > 0 && !step.IsOut(more.Bid.Buyer)))
                    && added.GroupBy(more => more.Bid.Item).All(item => item.Sum(more => more.Units) <= step.FreedOf(item.Key)))
                {
                    best = Math.Max(best, bids.Select((bid, index) => (bid.Bid - Outcomes.ReserveOf(step.After, bid)) * units[index]).Sum());
                }
            });
            Assert.Equal(best, step.After.Surplus);
        }
    }

    [Fact]
    public void Premiums_commission_and_payouts_add_up_exactly()
    {
        foreach (AuctionOutcome sale in AmendedSales.Steps.SelectMany(step => new[] { step.Before, step.After }))
        {
            int places = Math.Max(2, sale.Instance.Data.Decimals);
            IReadOnlyList<BuyerSettlement> invoices = Settlement.ByBuyer(sale);
            Assert.All(invoices, invoice => Assert.Equal(
                sale.Trades.Where(trade => trade.Buyer == invoice.Buyer)
                    .Sum(trade => decimal.Round(trade.Total * sale.Options.PremiumRate, places, MidpointRounding.AwayFromZero)),
                invoice.Premium));
            Assert.Equal(sale.Revenue, invoices.Sum(invoice => invoice.Payment));
            Assert.Equal(invoices.Sum(row => row.AmountDue), Settlement.BySeller(sale).Sum(row => row.Payout) + sale.Commission + sale.Premium);
        }
    }

    [Fact]
    public void Every_bid_has_a_true_result()
    {
        HashSet<BidResultKind> seen = [];
        foreach (AmendedSales.Step step in AmendedSales.Steps)
        {
            AuctionOutcome sale = step.After;
            foreach ((AuctionBid bid, BidResult result) in sale.Instance.Bids.Zip(BidResults.Of(sale)))
            {
                int won = UnitsOf(sale.Trades, bid);
                Trade[] cancelled = [.. sale.Amendments.SelectMany(amendment => amendment.CancelledTrades)];
                Trade[] sold = [.. sale.Trades.Where(trade => trade.Item == bid.Item)];
                Trade[] everWon = [.. sale.Trades.Concat(cancelled).Where(trade => trade.Buyer == bid.Buyer)];
                AuctionBuyer buyer = sale.Instance.Buyers.Single(each => each.Buyer == bid.Buyer);
                seen.Add(result.Result);
                Assert.Equal(won, result.UnitsWon);
                Assert.Equal(UnitsOf(cancelled, bid) > 0, result.Explanation.EndsWith("was cancelled.", StringComparison.Ordinal));
                Assert.True(
                    result.Result switch
                    {
                        BidResultKind.Won => won == bid.UnitsWanted,
                        BidResultKind.PartlyWon => won > 0 && won < bid.UnitsWanted,
                        _ when won > 0 => false,
                        BidResultKind.Withdrawn => step.IsOut(bid.Item),
                        BidResultKind.Defaulted => step.IsOut(bid.Buyer),
                        BidResultKind.NotReoffered => cancelled.Any(trade => trade.Item == bid.Item && trade.Bid >= bid.Bid),
                        BidResultKind.BelowReserve => !Outcomes.MeetsReserve(sale, bid),
                        BidResultKind.OverBudget => bid.Bid > buyer.Budget,
                        BidResultKind.Outbid => sold.Any(trade => trade.Bid > bid.Bid),
                        BidResultKind.LostTie => sold.Any(trade => trade.Bid == bid.Bid),
                        BidResultKind.CapReached => everWon.Sum(trade => trade.Units) >= buyer.Cap,
                        BidResultKind.BudgetExhausted => everWon.Sum(trade => trade.Bid * trade.Units) + bid.Bid > buyer.Budget,
                        BidResultKind.GroupFull => bid.BidGroup is not null,
                        _ => sale.Mechanism == Mechanism.ParallelFP,
                    },
                    $"{sale}: {result}");
            }
        }

        Assert.Equal(Enum.GetValues<BidResultKind>(), seen.Order());
    }

    [Fact]
    public void A_defaulter_sets_no_price()
    {
        AuctionOutcome once = OutcomeAmender.Amend(ThreeBids, defaultedBuyers: ["B1"]);
        AuctionOutcome twice = OutcomeAmender.Amend(once, defaultedBuyers: ["B2"]);

        Assert.Equal([("B1", 21m), ("B2", 15m), ("B3", 10m)], new[] { ThreeBids, once, twice }.Select(sale => (sale.Trades[0].Buyer, sale.Revenue)));
        Assert.Equal(
            [(1, "B1", "B2"), (2, "B2", "B3")],
            twice.Amendments.Select(row => (row.Round, row.CancelledTrades[0].Buyer, row.NewTrades[0].Buyer)));
        Assert.True(OutcomeVerifier.Prove(twice) is { IsValid: true, IsOptimumConfirmed: false });
    }

    [Theory]
    [InlineData("B9", "IdNotFound")]
    [InlineData("B1", "AlreadyAmended")]
    [InlineData(null, "InvalidOption")]
    public void A_bad_id_is_refused(string? buyer, string errorId)
    {
        AuctionOutcome amended = OutcomeAmender.Amend(ThreeBids, defaultedBuyers: ["B1"]);

        Assert.Equal(errorId, Assert.Throws<AuctionException>(() => OutcomeAmender.Amend(amended, null, buyer is null ? [] : ["B2", buyer])).ErrorId);
        Assert.Equal("B2", Assert.Single(amended.Trades).Buyer);
    }

    [Fact]
    public void An_outcome_is_checked_once()
    {
        Assert.Same(BidResults.Of(ThreeBids), BidResults.Of(ThreeBids));
        Assert.Same(SaleRecord.Of(ThreeBids, default), SaleRecord.Of(ThreeBids, default));
    }

    private static int UnitsOf(IEnumerable<Trade> trades, AuctionBid bid) =>
        trades.Where(trade => (trade.Item, trade.Buyer) == (bid.Item, bid.Buyer)).Sum(trade => trade.Units);
}
