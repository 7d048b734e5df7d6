using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Improves a choice of bundles by chains of exchanges, as augmenting paths improve a matching. A chain starts where
/// the choice loses against the prices. Giving a bidder a bundle leaves loose ends: bidders who lost an item and items
/// that lost their bidder. The search ties them up one by one, best first, while the chain's gain stays positive.
/// </summary>
internal sealed class ChainSearch
{
    private const int Nobody = -1;
    private const int MaxLooseEnds = 24;
    private const int MinLinks = 128;

    private readonly BundlePool _pool;
    private readonly BundleList _bundles;
    private readonly Groups _bundlesOfItem;
    private readonly Deadline _deadline;
    private readonly long _step;
    private readonly long _penaltyCap;
    private readonly long[] _loss;
    private readonly long[] _price;
    private readonly int[] _owner;
    private readonly ChainFrontier _frontier = new();
    private readonly List<int> _released = [];

    // A mark equal to the current turn means that the chain in hand has done this.
    private readonly long[] _placedMark;
    private readonly long[] _releasedMark;
    private readonly long[] _settledMark;
    private readonly long[] _trialMark;
    private long _turn;
    private long _trial;
    private int _rootItem;
    private int _rootBidder;

    /// <summary>Prepares to improve <paramref name="chosen"/> in place, by at least <paramref name="step"/> of worth at a time.
    /// A loose end is reckoned to cost a share of the first loss, or of <paramref name="penaltyCap"/> if that is less.</summary>
    public ChainSearch(BundlePool pool, long[] prices, int[] chosen, long step, Deadline deadline, long penaltyCap = long.MaxValue)
    {
        _penaltyCap = penaltyCap;
        (_pool, _bundles, Chosen, _step, _deadline) = (pool, pool.Bundles, chosen, step, deadline);
        _bundlesOfItem = _bundles.ByItem();
        _loss = new long[_bundles.Count];
        Bound = pool.MeasureLosses(prices, _loss);
        (_placedMark, _releasedMark, _trialMark) = (new long[chosen.Length], new long[chosen.Length], new long[chosen.Length]);
        (_settledMark, _price, _owner) = (new long[prices.Length], new long[prices.Length], new int[prices.Length]);
        for (int item = 0; item < prices.Length; item++)
        {
            _price[item] = prices[item] <= step / 200 ? 0 : prices[item];
            _owner[item] = Nobody;
        }

        foreach (int bundle in chosen)
        {
            if (bundle != BundlePool.NoBundle)
            {
                SetOwner(bundle, _bundles.Bidder(bundle));
            }
        }
    }

    public int[] Chosen { get; }

    /// <summary>The bound on any choice from the pool at these prices.</summary>
    public long Bound { get; }

    public long Worth { get; private set; }

    /// <summary>Looks for chains, trying harder each round, until the bound is met or the links run out.</summary>
    public void Improve(long maxLinks)
    {
        maxLinks = Math.Max(maxLinks, MinLinks);
        long lastTurn = _turn + maxLinks;
        for (long links = MinLinks / 4; links <= maxLinks && Bound - Worth >= _step && _turn < lastTurn;)
        {
            long before = Worth;
            bool cutShort = false;
            for (int end = 0; end < _owner.Length + Chosen.Length && Bound - Worth >= _step && _turn < lastTurn; end++)
            {
                (_rootItem, _rootBidder) = end < _owner.Length ? (end, Nobody) : (Nobody, end - _owner.Length);
                long loss = _rootItem != Nobody
                    ? (_owner[end] == Nobody ? _price[end] : 0)
                    : (Chosen[_rootBidder] != BundlePool.NoBundle ? _loss[Chosen[_rootBidder]] : 0);
                cutShort |= loss > _step / 8 && !SearchFromRoot(loss, links);
            }

            if (!cutShort && Worth == before)
            {
                return;
            }

            links *= 4;
        }
    }

    // Returns false if it ran out of links before finding a chain or trying them all.
    private bool SearchFromRoot(long loss, long maxLinks)
    {
        _turn++;
        ChainLink root = new() { Previous = ChainLink.None, Gain = loss, LooseEnds = 1, Signature = Signature(_rootItem) };
        if (_rootBidder != Nobody)
        {
            root = new ChainLink { Previous = ChainLink.None };
            Release(ref root, _rootBidder);
        }

        _frontier.Restart(root, looseEndPenalty: Math.Min(loss, _penaltyCap) / 4);
        for (int links = 0; links < maxLinks; links++)
        {
            if (!_frontier.TryTakeBest(out int link))
            {
                return true;
            }

            _deadline.Check(++_turn);
            Retrace(link);
            if (_frontier[link].LooseEnds == 0)
            {
                Apply(link);
                return true;
            }

            Branch(link);
        }

        if (_frontier.BestComplete != ChainLink.None)
        {
            _turn++;
            Retrace(_frontier.BestComplete);
            Apply(_frontier.BestComplete);
        }

        return false;
    }

    private void Retrace(int last)
    {
        _released.Clear();
        MarkReleased(_rootBidder);
        for (int link = last; _frontier[link].Previous != ChainLink.None; link = _frontier[link].Previous)
        {
            int move = _frontier[link].Move;
            if (move < 0)
            {
                _settledMark[~move] = _turn;
                continue;
            }

            _placedMark[_bundles.Bidder(move)] = _turn;
            MarkReleased(_bundles.Bidder(move));
            foreach (int item in _bundles.Items(move))
            {
                _settledMark[item] = _turn;
                MarkReleased(_owner[item]);
            }
        }
    }

    private void MarkReleased(int bidder)
    {
        if (bidder != Nobody && _releasedMark[bidder] != _turn)
        {
            _releasedMark[bidder] = _turn;
            _released.Add(bidder);
        }
    }

    private void Branch(int link)
    {
        int end = TightestLooseEnd();
        if (end < 0)
        {
            for (int bundle = _pool.Start[~end]; bundle < _pool.Start[~end + 1]; bundle++)
            {
                TryBundle(link, bundle);
            }

            return;
        }

        foreach (int bundle in _bundlesOfItem[end])
        {
            TryBundle(link, bundle);
        }

        ChainLink unsold = _frontier[link].Then(link, ~end, _price[end]);
        unsold.TieUp(Signature(end));
        Offer(unsold);
    }

    // The loose end with the fewest ways to tie it up: an item, or the complement of a bidder.
    private int TightestLooseEnd()
    {
        (int best, int fewest) = (_rootItem, _rootItem != Nobody && _settledMark[_rootItem] != _turn ? _bundlesOfItem[_rootItem].Length : int.MaxValue);
        foreach (int bidder in _released)
        {
            if (_placedMark[bidder] != _turn && _pool.Start[bidder + 1] - _pool.Start[bidder] < fewest)
            {
                (best, fewest) = (~bidder, _pool.Start[bidder + 1] - _pool.Start[bidder]);
            }

            foreach (int item in _bundles.Items(Chosen[bidder]))
            {
                if (_settledMark[item] != _turn && Matters(item) && _bundlesOfItem[item].Length < fewest)
                {
                    (best, fewest) = (item, _bundlesOfItem[item].Length);
                }
            }
        }

        return best;
    }

    private void TryBundle(int link, int bundle)
    {
        int bidder = _bundles.Bidder(bundle);
        if (_placedMark[bidder] == _turn || bundle == Chosen[bidder])
        {
            return;
        }

        _trial++;
        ChainLink next = _frontier[link].Then(link, bundle, _loss[bundle]);
        ReleaseOnce(ref next, bidder);
        next.TieUp(Signature(~bidder));
        foreach (int item in _bundles.Items(bundle))
        {
            if (_settledMark[item] == _turn)
            {
                return;
            }

            if (_owner[item] == Nobody && item != _rootItem)
            {
                next.Gain += _price[item];
                continue;
            }

            ReleaseOnce(ref next, _owner[item]);
            if (Matters(item))
            {
                next.TieUp(Signature(item));
            }
        }

        Offer(next);
    }

    private void ReleaseOnce(ref ChainLink link, int bidder)
    {
        if (bidder != Nobody && _releasedMark[bidder] != _turn && _trialMark[bidder] != _trial)
        {
            _trialMark[bidder] = _trial;
            Release(ref link, bidder);
        }
    }

    private void Release(ref ChainLink link, int bidder)
    {
        link.Gain += _loss[Chosen[bidder]];
        link.Loosen(Signature(~bidder));
        foreach (int item in _bundles.Items(Chosen[bidder]))
        {
            if (Matters(item))
            {
                link.Loosen(Signature(item));
            }
        }
    }

    private void Offer(in ChainLink link)
    {
        if (link.Gain > (link.LooseEnds == 0 ? _step / 2 : 0) && link.LooseEnds <= MaxLooseEnds)
        {
            _frontier.Add(link);
        }
    }

    private void Apply(int last)
    {
        foreach (int bidder in _released)
        {
            SetOwner(Chosen[bidder], Nobody);
        }

        for (int link = last; _frontier[link].Previous != ChainLink.None; link = _frontier[link].Previous)
        {
            if (_frontier[link].Move is >= 0 and int bundle)
            {
                Chosen[_bundles.Bidder(bundle)] = bundle;
                SetOwner(bundle, _bundles.Bidder(bundle));
            }
        }
    }

    private void SetOwner(int bundle, int owner)
    {
        Worth += owner == Nobody ? -_bundles.Worth(bundle) : _bundles.Worth(bundle);
        foreach (int item in _bundles.Items(bundle))
        {
            _owner[item] = owner;
        }
    }

    // An item without a price can be left unsold for nothing, so it is never a loose end.
    private bool Matters(int item) => _price[item] != 0;

    private static ulong Signature(int end) => BitMixer.Mix((ulong)end);
}
