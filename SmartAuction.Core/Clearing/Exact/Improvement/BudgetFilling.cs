using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// For a sale with no reserves and more goods than money, where the best allocation spends every budget to the last coin
/// and, if it can, sells everything. Bidders fill their budgets in turn, those with the least choice first. Each prefers
/// items that few later bidders want, and keeps the value of what is left in step with the budgets that are left.
/// </summary>
internal sealed class BudgetFilling(Incumbent incumbent, Draws draws)
{
    private const long MaxTableBits = 1 << 30;
    private const int MaxShareOfPrices = 20;
    private const int MinChoices = 64;
    private const int RoomsOfChoice = 3;

    // Until the surplus is proven, up to this share more is left than later bidders can pay for, which makes their fills easy.
    private const double Plenty = 0.5;

    // An item's rank counts the later bidders who want it. These say what else counts, in bidders.
    private const double SharedByLastPair = 2;
    private const double Correction = 600;
    private const double Noise = 0.2;

    // The last bidder must take all that is left, so the one before tries many fills, and each earlier one far fewer.
    private const int WalksOfLastPair = 1 << 16;
    private const int HalvingsPerTurn = 4;

    private readonly BidBook _book = incumbent.Book;
    private readonly SubsetSums _sums = new(incumbent.Meter);

    // For each item, the number of the bidders still to come and the sum of their bids.
    private readonly int[] _laterCount = new int[incumbent.Book.ItemCount];
    private readonly long[] _laterSizes = new long[incumbent.Book.ItemCount];
    private HashSet<int> _keptForLastPair = [];
    private Assignment _sale = new(incumbent.Book);

    // What the unsold items would bring at the later bidders' mean bids. Like all amounts here, it is in steps.
    private long _valueLeft;

    public static bool Suits(Incumbent incumbent)
    {
        BidBook book = incumbent.Book;
        return !book.HasUnits
            && book.BidderCount > 1
            && !book.Reserve.AsSpan().ContainsAnyExcept(0)
            && incumbent.Prices.Prices.Sum() <= incumbent.Prices.Total / MaxShareOfPrices
            && Enumerable.Range(0, book.BidderCount).All(bidder => RoomOf(book, bidder) <= MaxTableBits / (book.Start[bidder + 1] - book.Start[bidder]));
    }

    /// <summary>Makes one try.</summary>
    public IEnumerable<Pause> Run()
    {
        int[] order = [.. Enumerable.Range(0, _book.BidderCount).OrderBy(bidder => _book.EachBidOf(bidder).Count() * (1 + (0.1 * draws.Fraction())))];
        _keptForLastPair = [.. _book.Item[_book.BidsOf(order[^1])].Intersect(_book.Item[_book.BidsOf(order[^2])])];
        _sale = new Assignment(_book);
        Array.ForEach(order, bidder => Count(bidder, sign: 1));

        long roomLeft = order.Sum(bidder => RoomOf(_book, bidder));
        double plenty = incumbent.IsSurplusProven ? 1 : 1 + (Plenty * draws.Fraction());
        for (int turn = 0; turn < order.Length; turn++)
        {
            int bidder = order[turn];
            Count(bidder, sign: -1);
            long value = _valueLeft + _book.EachBidOf(bidder).Where(IsLastChance).Sum(SizeOf);
            int[] choices = Choices(bidder, excess: (value / (roomLeft + 1.0)) - plenty);
            roomLeft -= RoomOf(_book, bidder);
            int halvings = Math.Clamp(HalvingsPerTurn * (order.Length - 2 - turn), 0, 30);
            Fill(bidder, choices, valueToTake: _valueLeft - roomLeft, walks: incumbent.IsSurplusProven && roomLeft > 0 ? WalksOfLastPair >> halvings : 0);
            yield return default;
        }

        incumbent.Offer(_sale);
    }

    private static long RoomOf(BidBook book, int bidder) =>
        (book.Budget[bidder] == MarketData.NoBudget ? book.Amount[book.BidsOf(bidder)].Sum() : book.Budget[bidder]) / book.SurplusStep;

    private long SizeOf(int bid) => _book.Amount[bid] / _book.SurplusStep;

    private bool IsOpen(int bid) => _sale.Unsold[_book.Item[bid]] > 0;

    private bool IsLastChance(int bid) => IsOpen(bid) && _laterCount[_book.Item[bid]] == 0;

    // What the item of a bid is worth to the later bidders.
    private long ValueOf(int bid) => IsOpen(bid) ? _laterSizes[_book.Item[bid]] / Math.Max(_laterCount[_book.Item[bid]], 1) : 0;

    private void Count(int bidder, int sign)
    {
        foreach (int bid in _book.EachBidOf(bidder))
        {
            _valueLeft -= ValueOf(bid);
            _laterCount[_book.Item[bid]] += sign;
            _laterSizes[_book.Item[bid]] += sign * SizeOf(bid);
            _valueLeft += ValueOf(bid);
            incumbent.Meter.Add(50);
        }
    }

    // Best first. Where too much value is left, an item is the better the less of the budget it takes for its value.
    private int[] Choices(int bidder, double excess)
    {
        double Rank(int bid) => IsLastChance(bid)
            ? double.MinValue
            : _laterCount[_book.Item[bid]]
                + (_keptForLastPair.Contains(_book.Item[bid]) ? SharedByLastPair : 0)
                + (Correction * excess * (SizeOf(bid) - ValueOf(bid)) / (SizeOf(bid) + ValueOf(bid) + 1))
                + (Noise * draws.Fraction());

        long enough = RoomsOfChoice * RoomOf(_book, bidder);
        return [.. _book.EachBidOf(bidder).Where(IsOpen).OrderBy(Rank).TakeWhile((bid, place) => (enough -= SizeOf(bid)) > 0 || place < MinChoices)];
    }

    // Takes the first choices that fill the budget, or else the random walk through them that comes nearest the value to take.
    private void Fill(int bidder, int[] choices, long valueToTake, int walks)
    {
        int[] sizes = [.. choices.Select(bid => (int)SizeOf(bid))];
        long[] values = [.. choices.Select(ValueOf)];
        int lastChances = choices.Count(IsLastChance);
        int sum = _sums.Fill(sizes, (int)RoomOf(_book, bidder));
        bool[] best = new bool[sizes.Length];
        bool[] takes = new bool[sizes.Length];
        long miss = Math.Abs(Walk(sizes, values, sum, eager: sizes.Length, best) - valueToTake);
        for (int walk = 0; walk < walks && miss > 0; walk++)
        {
            long other = Math.Abs(Walk(sizes, values, sum, lastChances, takes) - valueToTake);
            if (other < miss)
            {
                miss = other;
                (best, takes) = (takes, best);
            }
        }

        foreach (int bid in choices.Where((_, place) => best[place]))
        {
            _valueLeft -= ValueOf(bid);
            _sale.AddUpTo(bid, 1);
            _valueLeft += ValueOf(bid);
        }
    }

    // Picks sizes that make the sum, the first few whenever it can and the rest by chance, and returns their value.
    private long Walk(int[] sizes, long[] values, int sum, int eager, bool[] takes)
    {
        long value = 0;
        for (int place = 0; place < sizes.Length; place++)
        {
            takes[place] = _sums.CanMake(sum - sizes[place], place + 1) && (place < eager || draws.Below(3) > 0 || !_sums.CanMake(sum, place + 1));
            sum -= takes[place] ? sizes[place] : 0;
            value += takes[place] ? values[place] : 0;
        }

        incumbent.Meter.Add(5L * sizes.Length);
        return value;
    }
}
