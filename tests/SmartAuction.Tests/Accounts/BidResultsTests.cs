using System.Globalization;
using System.Text.RegularExpressions;
using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using static System.FormattableString;

namespace SmartAuction.Tests.Accounts;

public class BidResultsTests
{
    [Theory]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    [InlineData(Mechanism.PAB)]
    public void Every_stated_reason_is_true_of_the_outcome(Mechanism mechanism)
    {
        HashSet<BidResultKind> seen = [];
        foreach (AuctionOutcome outcome in Outcomes.Tiny(mechanism, 800))
        {
            IReadOnlyList<BidResult> results = BidResults.Of(outcome);
            Assert.Equal(outcome.Instance.Bids.Select(bid => (bid.Buyer, bid.Item, bid.Bid)), results.Select(row => (row.Buyer, row.Item, row.Bid)));
            Assert.Equal(outcome.TradeCount, results.Count(row => row.Result == BidResultKind.Won));
            Assert.All(results, row => AssertTrueOf(outcome, row));
            seen.UnionWith(results.Select(row => row.Result));
        }

        BidResultKind[] impossible =
            mechanism == Mechanism.ParallelFP ? [BidResultKind.CapReached, BidResultKind.BudgetExhausted] : [BidResultKind.NotSubmitted];
        Assert.Equal(Outcomes.ResultsAtClose.Except([.. impossible, BidResultKind.PartlyWon, BidResultKind.GroupFull]), seen.Order());
    }

    [Fact]
    public void A_top_bidder_is_told_which_wins_used_up_the_budget_under_any_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        AuctionInstance market = RandomMarkets.Assemble(
            "cents", 2, [3000, 4000, 2000], [12050, Outcomes.NoBudget], [Outcomes.NoCap, 1], [(0, 0, 8000), (0, 1, 7000), (0, 2, 4525), (1, 0, 7000)]);

        Assert.Equal(
            "The bid of 80.00 did not win, because the buyer had only 5.25 left of their budget of 120.50 after winning 'I2' (70.00) and 'I3' (45.25); the item sold for 70.00.",
            BidResults.Of(Outcomes.Pab(market, [3, 1, 2], [0, 0, 0]))[0].Explanation);
    }

    [Fact]
    public void Thousands_of_wins_are_summed_up_in_a_short_sentence()
    {
        AuctionInstance market = RandomMarkets.Assemble(
            "collector", 0, new long[3001], [Outcomes.NoBudget], [3000], [.. Enumerable.Range(0, 3001).Select(item => (0, item, item + 1L))]);

        Assert.Equal(
            "The bid of 1 did not win, because the buyer reached their cap of 3,000 items after winning 'I3001' (3001), 'I3000' (3000), 'I2999' (2999), "
                + "'I2998' (2998), 'I2997' (2997) and 2,995 more items (4489505 in all); the item was not sold.",
            BidResults.Of(ClearingHouse.Clear(market, Mechanism.GSFP))[0].Explanation);
    }

    [Fact]
    public void An_equal_bid_loses_to_the_tie_rule_only_if_no_limit_stopped_it_first()
    {
        AuctionInstance market = RandomMarkets.Assemble("ties", 0, [0, 0], [99, 99, 99], [1, 1, 1], [(0, 0, 9), (0, 1, 5), (1, 1, 5), (2, 1, 5)]);

        Assert.Equal(
            [BidResultKind.Won, BidResultKind.CapReached, BidResultKind.Won, BidResultKind.LostTie],
            BidResults.Of(ClearingHouse.Clear(market, Mechanism.GSFP)).Select(row => row.Result));
    }

    [Fact]
    public void An_altered_outcome_gets_no_reasons()
    {
        AuctionOutcome altered = ClearingHouse.Clear(Outcomes.Example, Mechanism.GSFP).Claiming(claims => claims.Revenue++);

        Assert.Equal("InvalidOutcome", Assert.Throws<AuctionException>(() => BidResults.Of(altered)).ErrorId);
    }

    [Theory]
    [InlineData(Mechanism.GSFP, "not those that GSFP gives")]
    [InlineData(Mechanism.ParallelFP, "and submitted it")]
    public void Feasible_trades_under_another_mechanisms_name_get_no_reasons(Mechanism mechanism, string cause)
    {
        AuctionOutcome relabelled = Outcomes.Pab(Outcomes.Example, [3, 1, 2], [])
            .Claiming(claims => (claims.Mechanism, claims.Status, claims.Bound) = (mechanism, ClearingStatus.Heuristic, null));

        Assert.Contains(cause, Assert.Throws<AuctionException>(() => BidResults.Of(relabelled)).Message);
    }

    private static void AssertTrueOf(AuctionOutcome outcome, BidResult row)
    {
        AuctionBid bid = new(row.Buyer, row.Item, row.Bid);
        AuctionBuyer buyer = outcome.Instance.Buyers.Single(buyer => buyer.Buyer == row.Buyer);
        Trade? sale = outcome.Trades.SingleOrDefault(trade => trade.Item == row.Item);
        AuctionBid[] wins = [.. outcome.Trades.Where(trade => trade.Buyer == row.Buyer).Select(trade => new AuctionBid(trade.Buyer, trade.Item, trade.Price))];
        bool eligible = sale?.Buyer != row.Buyer && Outcomes.MeetsReserve(outcome, bid) && !(row.Bid > buyer.Budget);
        (bool isTrue, decimal? figure) = row.Result switch
        {
            BidResultKind.Won => (sale?.Buyer == row.Buyer, sale?.Price),
            BidResultKind.BelowReserve => (!Outcomes.MeetsReserve(outcome, bid), Outcomes.ReserveOf(outcome, bid)),
            BidResultKind.OverBudget => (row.Bid > buyer.Budget, buyer.Budget),
            BidResultKind.Outbid => (eligible && sale?.Bid > row.Bid, sale?.Bid),
            BidResultKind.LostTie => (eligible && sale?.Bid == row.Bid, row.Bid),
            BidResultKind.CapReached => (eligible && !(sale?.Bid > row.Bid) && wins.Length == buyer.Cap, buyer.Cap),
            BidResultKind.BudgetExhausted => (eligible && !(sale?.Bid > row.Bid) && wins.Sum(win => win.Bid) + row.Bid > buyer.Budget,
                buyer.Budget - wins.Sum(win => win.Bid)),
            _ => (eligible, (decimal?)row.Bid),
        };
        Assert.True(isTrue, $"{outcome}: {row}");
        Assert.Contains(Invariant($" {figure}"), row.Explanation);
        if (row.Result is BidResultKind.CapReached or BidResultKind.BudgetExhausted)
        {
            AssertNames(wins, row);
        }

        if (outcome.Mechanism == Mechanism.ParallelFP && eligible && outcome.Options.TieBreakSeed is null)
        {
            AssertStageOne(outcome, buyer, row);
        }
    }

    private static void AssertStageOne(AuctionOutcome outcome, AuctionBuyer buyer, BidResult row)
    {
        List<AuctionBid> submitted = [];
        bool Fits(decimal amount) => !(submitted.Count >= buyer.Cap || submitted.Sum(bid => bid.Bid) + amount > buyer.Budget);
        submitted.AddRange(outcome.Instance.Bids
            .Where(bid => bid.Buyer == buyer.Buyer)
            .OrderBy(bid => (-bid.Bid, Outcomes.ReserveOf(outcome, bid), bid.Item))
            .TakeWhile(bid => bid.Item != row.Item)
            .Where(bid => Fits(bid.Bid)));

        Assert.Equal(!Fits(row.Bid), row.Result == BidResultKind.NotSubmitted);
        if (row.Result == BidResultKind.NotSubmitted)
        {
            Assert.Equal(submitted.Count >= buyer.Cap, row.Explanation.Contains(" cap ", StringComparison.Ordinal));
            AssertNames(submitted, row);
        }
    }

    private static void AssertNames(IReadOnlyList<AuctionBid> bids, BidResult row)
    {
        string[] named = [.. Regex.Matches(row.Explanation, @"'\w+' \([\d.]+\)").Select(match => match.Value)];
        Assert.Equal(Math.Min(5, bids.Count), named.Length);
        Assert.Subset(bids.Select(bid => Invariant($"'{bid.Item}' ({bid.Bid})")).ToHashSet(), named.ToHashSet());
    }
}
