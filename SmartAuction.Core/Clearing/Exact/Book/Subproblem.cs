using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// What some bidders can still win on top of a fixed assignment, written as a book of its own. Any allocation of that
/// book can be added to the assignment, and the scores add up.
/// </summary>
internal sealed class Subproblem
{
    private readonly BidBook _parent;
    private readonly int[] _itemSource;
    private readonly int[] _fixedUnits;

    /// <param name="taken">What is fixed.</param>
    /// <param name="bidders">Who may win more.</param>
    /// <param name="most">The most that each bid may hold in all.</param>
    /// <param name="meter">Counts the work.</param>
    public Subproblem(Assignment taken, ReadOnlySpan<int> bidders, int[] most, WorkMeter meter)
    {
        BidBook book = _parent = taken.Book;
        int bids = 0;
        foreach (int bidder in bidders)
        {
            for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
            {
                bids += most[bid] > taken.Units[bid] ? 1 : 0;
            }
        }

        BidBookWriter writer = new(bids);
        Dictionary<int, int> numbers = [];
        foreach (int bidder in bidders)
        {
            for (int bid = book.Start[bidder]; bid < book.Start[bidder + 1]; bid++)
            {
                if (OpenUnits(taken, most, bid) is var units and > 0)
                {
                    numbers.TryAdd(book.Item[bid], numbers.Count);
                    writer.AddBid(numbers[book.Item[bid]], book.Amount[bid], units, taken.Units[bid] > 0 ? MarketData.NoGroup : book.GroupOf(bid), bid);
                }
            }

            writer.EndBuyer(taken.Rooms, bidder);
        }

        _itemSource = new int[numbers.Count];
        long[] reserves = new long[numbers.Count];
        int[] supply = new int[numbers.Count];
        foreach ((int item, int number) in numbers)
        {
            _itemSource[number] = item;
            reserves[number] = book.Reserve[item];
            supply[number] = taken.Unsold[item];
        }

        Book = writer.Finish(reserves, supply, meter.Deadline);
        _fixedUnits = Array.ConvertAll(Book.Source, bid => taken.Units[bid]);
        meter.Add(2000 + (100L * bids));
    }

    public BidBook Book { get; }

    /// <summary>How many more units a bid may win on top of an assignment.</summary>
    public static int OpenUnits(Assignment taken, int[] most, int bid) =>
        most[bid] > taken.Units[bid] ? Math.Min(most[bid] - taken.Units[bid], taken.UnitsThatFit(bid)) : 0;

    /// <summary>An incumbent that starts from an allocation and the prices of the parent book.</summary>
    public Incumbent Start(int[] units, long[] prices, WorkMeter meter)
    {
        Assignment start = Project(units);
        GreedyCompletion.Apply(start, meter);
        Incumbent incumbent = new(start, meter);
        if (!incumbent.IsSurplusProven || !incumbent.SellsAll)
        {
            long[] own = new long[Book.ItemCount];
            for (int item = 0; item < own.Length; item++)
            {
                own[item] = Book.Scale.Convert(prices[_itemSource[item]], _parent.Scale, Book.PriceCeiling[item]);
            }

            incumbent.OfferPrices(own);
        }

        return incumbent;
    }

    /// <summary>As much of a parent's allocation as fits this book.</summary>
    public Assignment Project(int[] units)
    {
        Assignment own = new(Book);
        for (int bid = 0; bid < Book.BidCount; bid++)
        {
            own.AddUpTo(bid, units[Book.Source[bid]] - _fixedUnits[bid]);
        }

        return own;
    }

    /// <summary>Writes an allocation of this book, with the fixed units, over the parent's units of the same bids.</summary>
    public void CopyUnitsTo(int[] parentUnits, int[] units)
    {
        for (int bid = 0; bid < Book.BidCount; bid++)
        {
            parentUnits[Book.Source[bid]] = _fixedUnits[bid] + units[bid];
        }
    }

    /// <summary>Writes this book's prices over the parent's for the same items.</summary>
    public void CopyPricesTo(long[] parentPrices, long[] prices)
    {
        for (int item = 0; item < prices.Length; item++)
        {
            parentPrices[_itemSource[item]] = _parent.Scale.Convert(prices[item], Book.Scale, _parent.PriceCeiling[_itemSource[item]]);
        }
    }
}
