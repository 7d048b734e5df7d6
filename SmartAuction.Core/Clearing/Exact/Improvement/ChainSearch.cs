using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Improves a choice of bundles by chains of exchanges, as augmenting paths improve a matching. A chain starts where
/// the choice loses against the prices. Giving a bidder another bundle leaves loose ends: units sold beyond their supply
/// and units given up. The search ties them up one by one, best first, while the chain's gain stays positive.
/// </summary>
internal sealed class ChainSearch(Holdings holdings, WorkMeter meter)
{
    public const int Nobody = -1;

    private const int MaxLooseEnds = 24;

    private readonly BundlePool _pool = holdings.Pool;
    private readonly BundleList _bundles = holdings.Pool.Bundles;
    private readonly BidBook _book = holdings.Pool.Book;
    private readonly Groups _bundlesOfItem = holdings.Pool.Bundles.ByItem();
    private readonly ChainFrontier _frontier = new();
    private readonly List<int> _touched = [];
    private readonly Stack<int> _moves = new();

    // An entry counts only if its turn is the current one: it is then what the chain in hand has done.
    private readonly ItemState[] _items = new ItemState[holdings.Pool.ItemCount];
    private readonly long[] _movedTurn = new long[holdings.Chosen.Length];
    private long _turn;
    private int _rootItem;

    public long LinksTried => _turn;

    /// <summary>
    /// Looks for a chain from an unsold unit of an item or from a bidder, and applies the best that it finds. Returns
    /// false if the links ran out first.
    /// </summary>
    public bool From(int item, int bidder, long looseEndPenalty, long maxLinks)
    {
        _rootItem = item;
        ChainLink root = new() { Previous = ChainLink.None, LooseEnds = 1, Signature = ulong.MaxValue };
        if (bidder == Nobody)
        {
            root.Gain = holdings.Price[item];
            root.Signature = Signature(item);
        }

        _frontier.Restart(root, looseEndPenalty);
        for (int links = 0; links < maxLinks; links++)
        {
            if (!_frontier.TryTakeBest(out int link))
            {
                return true;
            }

            if (_frontier[link].LooseEnds == 0)
            {
                Apply(link);
                return true;
            }

            Retrace(link);
            if (links == 0 && bidder != Nobody)
            {
                Move(default, link, bidder, Nobody);
            }
            else
            {
                Branch(link);
            }
        }

        if (_frontier.BestComplete != ChainLink.None)
        {
            Apply(_frontier.BestComplete);
        }

        return false;
    }

    private static ulong Signature(int item) => BitMixer.Mix((ulong)item);

    private ref ItemState StateOf(int item)
    {
        ref ItemState state = ref _items[item];
        if (state.Turn != _turn)
        {
            // An item without a price can be left unsold for nothing, so it is never given up.
            int allowed = holdings.Price[item] == 0 ? _book.Supply[item] : holdings.Unsold[item] - (item == _rootItem ? 1 : 0);
            state = new ItemState { Turn = _turn, Unsold = holdings.Unsold[item], Allowed = allowed };
        }

        return ref state;
    }

    private void Retrace(int last)
    {
        _turn++;
        _touched.Clear();
        if (_rootItem != Nobody)
        {
            _touched.Add(_rootItem);
        }

        for (int link = last; _frontier[link].Previous != ChainLink.None; link = _frontier[link].Previous)
        {
            _moves.Push(_frontier[link].Move);
        }

        while (_moves.TryPop(out int move))
        {
            Replay(move);
        }

        meter.Add(100 + (10 * _touched.Count));
    }

    private void Replay(int move)
    {
        if (move < 0)
        {
            ref ItemState state = ref StateOf(~move);
            state.Allowed = (int)state.Unsold;
            return;
        }

        int bidder = _bundles.Bidder(move);
        _movedTurn[bidder] = _turn;
        foreach (ref readonly Lot lot in _bundles[holdings.Chosen[bidder]])
        {
            StateOf(lot.Item).Unsold += lot.Units;
            _touched.Add(lot.Item);
        }

        foreach (ref readonly Lot lot in _bundles[move])
        {
            ref ItemState state = ref StateOf(lot.Item);
            state.Unsold -= lot.Units;
            state.Promised += lot.Units;
            _touched.Add(lot.Item);
        }
    }

    // Ties up the loose end with the fewest ways to do so. A unit sold twice has few: one of its holders must move.
    private void Branch(int link)
    {
        int item = Nobody;
        long fewest = long.MaxValue;
        foreach (int touched in _touched)
        {
            ref ItemState state = ref StateOf(touched);
            long ways = state.Unsold < 0 ? WaysToFree(touched) : state.Unsold > state.Allowed ? _bundlesOfItem[touched].Length : long.MaxValue;
            if (ways < fewest)
            {
                item = touched;
                fewest = ways;
            }
        }

        if (StateOf(item).Unsold < 0)
        {
            foreach (int bid in _book.BidsOnItem[item])
            {
                if (holdings.Held[bid] > 0 && _movedTurn[_book.Bidder[bid]] != _turn)
                {
                    Move(_frontier[link], link, _book.Bidder[bid], item, holdings.Held[bid]);
                }
            }

            return;
        }

        Take(link, item);
    }

    private long WaysToFree(int item)
    {
        long ways = 0;
        foreach (int bid in _book.BidsOnItem[item])
        {
            if (holdings.Held[bid] > 0 && _movedTurn[_book.Bidder[bid]] != _turn)
            {
                ways += _pool.Start[_book.Bidder[bid] + 1] - _pool.Start[_book.Bidder[bid]];
            }
        }

        return ways;
    }

    // Tries each of a bidder's other bundles that has fewer than so many units of an item.
    private void Move(ChainLink from, int link, int bidder, int item, int units = 1)
    {
        for (int bundle = _pool.Start[bidder]; bundle < _pool.Start[bidder + 1]; bundle++)
        {
            if (bundle != holdings.Chosen[bidder] && _bundles.UnitsOf(bundle, item) < units)
            {
                TryBundle(from, link, bundle);
            }
        }
    }

    // Tries each bundle that takes more of an item, and leaving its loose units unsold.
    private void Take(int link, int item)
    {
        ChainLink from = _frontier[link];
        foreach (int bundle in _bundlesOfItem[item])
        {
            int bidder = _bundles.Bidder(bundle);
            if (_movedTurn[bidder] != _turn && !holdings.IsGone[bidder]
                && (_book.Supply[item] == 1 || _bundles.UnitsOf(bundle, item) > _bundles.UnitsOf(holdings.Chosen[bidder], item)))
            {
                TryBundle(from, link, bundle);
            }
        }

        long loose = StateOf(item).Unsold - StateOf(item).Allowed;
        ChainLink unsold = from.Then(link, ~item, holdings.Price[item] * loose);
        unsold.LooseEnds -= loose;
        unsold.Signature -= Signature(item) * (ulong)loose;
        Offer(unsold);
    }

    private void TryBundle(in ChainLink from, int link, int bundle)
    {
        int old = holdings.Chosen[_bundles.Bidder(bundle)];
        ReadOnlySpan<Lot> taken = _bundles[bundle];
        ReadOnlySpan<Lot> givenUp = _bundles[old];
        meter.Add(20 + (10 * (taken.Length + givenUp.Length)));
        foreach (ref readonly Lot lot in taken)
        {
            // Bidders who have moved keep what they took.
            if (StateOf(lot.Item).Promised + (long)lot.Units > _book.Supply[lot.Item])
            {
                return;
            }
        }

        ChainLink next = from.Then(link, bundle, holdings.Loss[bundle] - holdings.Loss[old]);
        Shift(ref next, givenUp, 1);
        Shift(ref next, taken, -1);
        Offer(next);
        foreach (ref readonly Lot lot in givenUp)
        {
            _items[lot.Item].Unsold -= lot.Units;
        }

        foreach (ref readonly Lot lot in taken)
        {
            _items[lot.Item].Unsold += lot.Units;
        }
    }

    // Unsold units within what is allowed cost their price, and those outside it are loose ends.
    private void Shift(ref ChainLink link, ReadOnlySpan<Lot> lots, int sign)
    {
        foreach (ref readonly Lot lot in lots)
        {
            ref ItemState state = ref StateOf(lot.Item);
            long before = state.Unsold;
            long after = state.Unsold += sign * lot.Units;
            long paidBefore = Math.Clamp(before, 0, state.Allowed);
            long paidAfter = Math.Clamp(after, 0, state.Allowed);
            link.Gain -= holdings.Price[lot.Item] * (paidAfter - paidBefore);
            link.LooseEnds += Math.Abs(after - paidAfter) - Math.Abs(before - paidBefore);
            link.Signature += Signature(lot.Item) * (ulong)(after - paidAfter - before + paidBefore);
        }
    }

    private void Offer(in ChainLink link)
    {
        if (link.Gain > (link.LooseEnds == 0 ? holdings.Step / 2 : 0) && link.LooseEnds <= MaxLooseEnds)
        {
            _frontier.Add(link);
        }
    }

    private void Apply(int last)
    {
        for (int link = last; _frontier[link].Previous != ChainLink.None; link = _frontier[link].Previous)
        {
            if (_frontier[link].Move >= 0)
            {
                holdings.Take(_frontier[link].Move);
            }
        }
    }

    private struct ItemState
    {
        public long Turn;

        /// <summary>Negative where units are sold beyond the supply.</summary>
        public long Unsold;

        /// <summary>How many units may stay unsold without being loose ends.</summary>
        public int Allowed;

        /// <summary>The units of the bidders who have moved.</summary>
        public int Promised;
    }
}
