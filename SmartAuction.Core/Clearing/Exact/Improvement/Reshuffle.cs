using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// The move of <see cref="LocalSearch"/>. A few rivals give up what they hold and choose again in turn, from those units
/// and the unsold ones. An item costs a share of its price, or of the best bid of a rival still to come if that is less.
/// </summary>
internal sealed class Reshuffle
{
    private const long StepsPerChoice = 200_000;
    private const double MaxNoise = 0.3;
    private const int TriesPerRival = 8;

    private readonly Incumbent _incumbent;
    private readonly BidBook _book;
    private readonly Draws _draws;
    private readonly Demand _demand;
    private readonly Holders _holders;
    private readonly Favorites _favorites;
    private readonly List<int> _rivals = [];
    private readonly List<Pick> _givenUp = [];
    private readonly List<Pick> _taken = [];

    // The rivals' bids on unsold units, turn after turn, and for each the best later bid on its item.
    private readonly List<int> _openBefore = [];
    private readonly int[] _open;
    private readonly long[] _laterWorth;
    private readonly long[] _bestOnItem;

    public Reshuffle(Incumbent incumbent, Draws draws)
    {
        _incumbent = incumbent;
        _book = incumbent.Book;
        _draws = draws;
        _demand = new Demand(_book, incumbent.Meter);
        _holders = new Holders(_book);
        Sale = Assignment.Of(_book, incumbent.Units);
        for (int bid = 0; bid < _book.BidCount; bid++)
        {
            if (Sale.Units[bid] > 0)
            {
                _holders.Add(bid);
            }
        }

        _favorites = new Favorites(incumbent, _holders);
        _open = new int[_favorites.Possible.Members.Length];
        _laterWorth = new long[_open.Length];
        _bestOnItem = new long[_book.ItemCount];
    }

    public Assignment Sale { get; }

    /// <summary>Tries the move with up to so many rivals, and returns its gain in worth. With less than the least, it is undone.</summary>
    public long Try(int rivalCount, long leastGain)
    {
        DrawRivals(rivalCount);
        long gain = -GiveUp();
        ListOpenBids();
        _taken.Clear();
        double noise = MaxNoise * _draws.Fraction() * _draws.Fraction();
        for (int turn = 0; turn < _rivals.Count; turn++)
        {
            gain += Choose(turn, noise);
        }

        _incumbent.Meter.Add(30L * (_givenUp.Count + _taken.Count));
        if (gain < leastGain)
        {
            _taken.ForEach(pick => Sale.Remove(pick.Bid, pick.Units));
            _givenUp.ForEach(pick => Sale.Add(pick.Bid, pick.Units));
            return 0;
        }

        _givenUp.ForEach(pick => _holders.Remove(pick.Bid));
        _taken.ForEach(pick => _holders.Add(pick.Bid));
        return gain;
    }

    private void DrawRivals(int count)
    {
        _rivals.Clear();
        _rivals.Add(_draws.Below(_book.BidderCount));
        for (int tries = 0; _rivals.Count < count && tries < TriesPerRival * count; tries++)
        {
            if (RivalBid(_rivals[_draws.Below(_rivals.Count)]) is { } bid && !_rivals.Contains(_book.Bidder[bid]))
            {
                _rivals.Insert(_draws.Below(_rivals.Count + 1), _book.Bidder[bid]);
            }

            _incumbent.Meter.Add(40);
        }
    }

    // A bid that wants what the bidder holds, or holds what they want.
    private int? RivalBid(int bidder)
    {
        if (_holders.OfBidder.CountOf(bidder) > 0 && _draws.Below(2) == 0)
        {
            return _favorites.DrawOnItem(_book.Item[_holders.OfBidder.Draw(bidder, _draws)], _draws);
        }

        int item = _book.Item[_favorites.DrawOfBidder(bidder, _draws)];
        return _holders.OfItem.CountOf(item) > 0 ? _holders.OfItem.Draw(item, _draws) : _favorites.DrawOnItem(item, _draws);
    }

    private long GiveUp()
    {
        long worth = 0;
        _givenUp.Clear();
        foreach (int bidder in _rivals)
        {
            foreach (int bid in _holders.OfBidder.MembersOf(bidder))
            {
                worth += _book.Worth[bid] * Sale.Units[bid];
                _givenUp.Add(new Pick(bid, Sale.Units[bid]));
                Sale.Remove(bid, Sale.Units[bid]);
            }
        }

        return worth;
    }

    private void ListOpenBids()
    {
        (int[] items, int[] unsold, int[] open) = (_book.Item, Sale.Unsold, _open);
        int count = 0;
        _openBefore.Clear();
        _openBefore.Add(0);
        foreach (int bidder in _rivals)
        {
            ReadOnlySpan<int> bids = _favorites.Possible[bidder];
            foreach (int bid in bids)
            {
                open[count] = bid;
                count += unsold[items[bid]] > 0 ? 1 : 0;
            }

            _openBefore.Add(count);
            _incumbent.Meter.Add(bids.Length);
        }

        for (int place = count - 1; place >= 0; place--)
        {
            ref long best = ref _bestOnItem[items[open[place]]];
            _laterWorth[place] = best;
            best = Math.Max(best, _book.Worth[open[place]]);
        }

        foreach (int bid in open.AsSpan(0, count))
        {
            _bestOnItem[items[bid]] = 0;
        }
    }

    private long Choose(int turn, double noise)
    {
        (int first, int end) = (_openBefore[turn], _openBefore[turn + 1]);
        _demand.Empty(_rivals[turn], end - first);
        for (int place = first; place < end; place++)
        {
            int bid = _open[place];
            int item = _book.Item[bid];
            if (Sale.Unsold[item] > 0)
            {
                long price = Math.Min(_incumbent.Prices.Prices[item], _laterWorth[place]);
                long profit = _book.Worth[bid] - (price == 0 ? 0 : (long)(price * (1 - (noise * _draws.Fraction()))));
                _demand.Offer(bid, profit, _book.Amount[bid], Math.Min(_book.Units[bid], Sale.Unsold[item]), _book.GroupOf(bid), leastProfit: 1);
            }
        }

        _demand.Solve(StepsPerChoice);
        _incumbent.Meter.Add(50 + (30 * (end - first)));
        long worth = 0;
        foreach (Pick pick in _demand.Picks)
        {
            Sale.Add(pick.Bid, pick.Units);
            _taken.Add(pick);
            worth += _book.Worth[pick.Bid] * pick.Units;
        }

        return worth;
    }
}
