using System.Text.RegularExpressions;
using SmartAuction.Accounts;
using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Markets;
using static System.FormattableString;

namespace SmartAuction.Tests.Accounts;

public class UnitBidResultsTests
{
    [Theory]
    [InlineData(Mechanism.GSFP)]
    [InlineData(Mechanism.ParallelFP)]
    [InlineData(Mechanism.PAB)]
    public void Every_stated_reason_is_true_of_the_outcome(Mechanism mechanism)
    {
        HashSet<BidResultKind> seen = [];
        foreach (AuctionOutcome outcome in UnitOutcomes.Tiny(mechanism, 3000))
        {
            IReadOnlyList<BidResult> results = BidResults.Of(outcome);
            Assert.All(results, (row, bid) => new Reading(outcome, bid).AssertAgreesWith(row));
            seen.UnionWith(results.Select(row => row.Result));
        }

        BidResultKind[] impossible = mechanism == Mechanism.ParallelFP
            ? [BidResultKind.CapReached, BidResultKind.BudgetExhausted, BidResultKind.GroupFull]
            : [BidResultKind.NotSubmitted];
        Assert.Equal(Outcomes.ResultsAtClose.Except(impossible), seen.Order());
    }

    [Fact]
    public void The_worked_example_reads_well() => Assert.Equal(
        [
            "Won 4 units with the bid of 9, against a reserve of 4.",
            "The bid of 22 did not win, because its group 'A' reached its cap of 1 bid after winning 'I1' (4 units at 9); the item sold for 16.",
            "Won 1 of 2 units with the bid of 10, against a reserve of 4. "
                + "It won no more, because the buyer had only 4 left of their budget of 30 after winning 'I2' (16) and 'I1' (10).",
            "Won with the bid of 16, against a reserve of 10.",
        ],
        BidResults.Of(UnitOutcomes.ExampleOptimum).Select(row => row.Explanation));

    [Fact]
    public void Units_that_the_mechanism_never_gave_get_no_reasons()
    {
        Allocation fewer = new(Winners.From(UnitOutcomes.Example.Data, [0, 0, 1, 0]));
        AuctionOutcome outcome = Billing.Bill(UnitOutcomes.Example, Mechanism.ParallelFP, new(), fewer, Charges.Bids, 0);

        Assert.Contains("and submitted it", Assert.Throws<AuctionException>(() => BidResults.Of(outcome)).Message);
    }

    /// <summary>Each reason for one bid, read literally off the market's rows and the trades.</summary>
    private sealed class Reading
    {
        private readonly AuctionOutcome _outcome;
        private readonly AuctionBid[] _bids;
        private readonly int _index;
        private readonly int[] _won;
        private readonly int[]? _submitted;
        private readonly int[] _rivals;
        private readonly (AuctionBid Bid, int Units)[] _held;
        private readonly ClearingTask _task;

        public Reading(AuctionOutcome outcome, int index)
        {
            _outcome = outcome;
            _index = index;
            _bids = [.. outcome.Instance.Bids];
            _task = ClearingTask.For(outcome.Instance.Data, outcome.Options, default);
            _won = [.. _bids.Select(bid => outcome.Trades.Where(trade => (trade.Buyer, trade.Item) == (bid.Buyer, bid.Item)).Sum(trade => trade.Units))];
            _submitted = outcome.Mechanism == Mechanism.ParallelFP ? LiteralRules.Submitted(_task) : null;
            IEnumerable<int> all = Enumerable.Range(0, _bids.Length);
            _rivals = [.. all.Where(other => other != index && _won[other] > 0 && _bids[other].Item == Bid.Item)];
            _held =
            [
                .. all.Where(own => _bids[own].Buyer == Bid.Buyer && (_submitted is null || Turn(own).CompareTo(Turn(index)) <= 0))
                    .Select(own => (Bid: _bids[own], Units: (_submitted ?? _won)[own]))
                    .Where(own => own.Units > 0),
            ];
        }

        private AuctionBid Bid => _bids[_index];

        private int Won => _won[_index];

        private AuctionBuyer Buyer => _outcome.Instance.Buyers.Single(buyer => buyer.Buyer == Bid.Buyer);

        private int Offered => _outcome.Instance.Items.Single(item => item.Item == Bid.Item).UnitsOffered;

        private bool IsSoldOut => Won + _rivals.Sum(rival => _won[rival]) == Offered;

        private bool CapIsReached => _held.Sum(own => own.Units) >= Buyer.Cap;

        private decimal? BudgetLeft => Buyer.Budget - _held.Sum(own => own.Units * own.Bid.Bid);

        private (AuctionBid Bid, int Units)[] HeldInGroup => [.. _held.Where(own => own.Bid.BidGroup == Bid.BidGroup)];

        private bool GroupIsFull => !_held.Any(own => own.Bid == Bid) && HeldInGroup.Length >= Bid.BidGroupCap;

        private bool HasRoom => !(CapIsReached || BudgetLeft < Bid.Bid || GroupIsFull);

        private bool LostTie => IsSoldOut && _rivals.All(rival => _bids[rival].Bid >= Bid.Bid)
            && (_outcome.Mechanism == Mechanism.PAB ? HasRoom : _rivals.All(rival => _bids[rival].Bid > Bid.Bid || Rank(rival) < Rank(_index)));

        private BidResultKind? WhyNoMore =>
            Won == Offered ? null
            : _submitted?[_index] == Won ? BidResultKind.NotSubmitted
            : IsSoldOut && _rivals.All(rival => _bids[rival].Bid > Bid.Bid) ? BidResultKind.Outbid
            : LostTie ? BidResultKind.LostTie
            : GroupIsFull ? BidResultKind.GroupFull
            : CapIsReached ? BidResultKind.CapReached
            : BidResultKind.BudgetExhausted;

        public void AssertAgreesWith(BidResult row)
        {
            BidResultKind? expected = Won == Bid.UnitsWanted ? BidResultKind.Won
                : Won > 0 ? BidResultKind.PartlyWon
                : !Outcomes.MeetsReserve(_outcome, Bid) ? BidResultKind.BelowReserve
                : Bid.Bid > Buyer.Budget ? BidResultKind.OverBudget
                : WhyNoMore;
            Assert.Equal((expected, Won, Bid.UnitsWanted), (row.Result, row.UnitsWon, row.UnitsWanted));
            Assert.DoesNotMatch(@"\bB\d", row.Explanation);
            if (row.Result is not (BidResultKind.Won or BidResultKind.BelowReserve or BidResultKind.OverBudget))
            {
                AssertReason(row.Explanation);
            }
        }

        private (decimal, decimal, int) Turn(int bid) =>
            (-_bids[bid].Bid, Outcomes.ReserveOf(_outcome, _bids[bid]), _task.Ties.ItemRank[_task.Market.BidItem[bid]]);

        private int Rank(int bid) => _task.Ties.RankOf(bid, _task.Market.BidBuyer[bid]);

        private void AssertReason(string text)
        {
            switch (WhyNoMore)
            {
                case null:
                    Assert.EndsWith("No more were offered.", text);
                    break;
                case BidResultKind.Outbid:
                    Assert.Matches(Invariant($@"higher bid.* {_rivals.Min(rival => _bids[rival].Bid)}\.($| There was no room)"), text);
                    break;
                case BidResultKind.LostTie:
                    AssertTie(text);
                    break;
                default:
                    AssertLimits(text);
                    break;
            }
        }

        private void AssertTie(string text)
        {
            int[] equal = [.. _rivals.Where(rival => _bids[rival].Bid == Bid.Bid)];
            Assert.Contains(" tied with ", text);
            Assert.All(equal, rival => Assert.True(Rank(rival) < Rank(_index)));
            bool byTime = _outcome.Options.TieBreak == TieBreakRule.Earliest;
            Assert.Equal(byTime && equal.All(rival => _bids[rival].Time < Bid.Time), text.EndsWith("placed earlier.", StringComparison.Ordinal));
            Assert.Equal(byTime && equal.Any(rival => _bids[rival].Time == Bid.Time), text.EndsWith("earlier row.", StringComparison.Ordinal));
        }

        private void AssertLimits(string text)
        {
            bool budgetIsNamed = Buyer.Cap != 0 && BudgetLeft < Bid.Bid;
            Assert.False(HasRoom, text);
            Assert.Equal(_submitted is not null, text.Contains("submitted, because", StringComparison.Ordinal));
            Assert.Equal(GroupIsFull, text.Contains($"group '{Bid.BidGroup}'", StringComparison.Ordinal));
            Assert.Equal(CapIsReached, Regex.IsMatch(text, Invariant($"(their cap of|buyer's cap is) {Buyer.Cap} ")));
            Assert.Equal(budgetIsNamed, text.Contains(Invariant($"only {BudgetLeft} left"), StringComparison.Ordinal));
            Assert.Equal(
                (CapIsReached || budgetIsNamed ? _held : HeldInGroup)
                    .Select(own => Invariant($"'{own.Bid.Item}' ({(own.Units > 1 ? $"{own.Units} units at " : "")}{own.Bid.Bid})"))
                    .Order(),
                Regex.Matches(text, @"'I\d' \(.*?\)").Select(match => match.Value).Distinct().Order());
        }
    }
}
