using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Improves a choice of bundles by chains of exchanges, as augmenting paths improve a matching. A chain starts where
/// the choice loses against the prices. Giving a bidder a bundle leaves loose ends: bidders who lost an item and items
/// that lost their bidder. The search ties them up one by one, best first, while the chain's gain stays positive.
/// </summary>
internal sealed class ChainSearch(Holdings holdings, Deadline deadline)
{
    private const int Nobody = Holdings.Nobody;
    private const int MaxLooseEnds = 24;

    private readonly BundlePool _pool = holdings.Pool;
    private readonly BundleList _bundles = holdings.Pool.Bundles;
    private readonly Groups _bundlesOfItem = holdings.Pool.Bundles.ByItem();
    private readonly ChainFrontier _frontier = new();
    private readonly List<int> _released = [];

    // A mark equal to the current turn means that the chain in hand has done this.
    private readonly long[] _placedMark = new long[holdings.Chosen.Length];
    private readonly long[] _releasedMark = new long[holdings.Chosen.Length];
    private readonly long[] _settledMark = new long[holdings.Owner.Length];
    private readonly long[] _trialMark = new long[holdings.Chosen.Length];
    private long _turn;
    private long _trial;
    private int _rootItem;
    private int _rootBidder;

    public long LinksTried => _turn;

    /// <summary>
    /// Looks for a chain from an unsold item or from a bidder, and applies the best that it finds. Returns false if
    /// the links ran out first.
    /// </summary>
    public bool From(int item, int bidder, long looseEndPenalty, long maxLinks)
    {
        (_rootItem, _rootBidder) = (item, bidder);
        _turn++;
        ChainLink root = new() { Previous = ChainLink.None };
        if (bidder != Nobody)
        {
            Release(ref root, bidder);
        }
        else
        {
            root.Gain = holdings.Price[item];
            root.Loosen(Signature(item));
        }

        _frontier.Restart(root, looseEndPenalty);
        for (int links = 0; links < maxLinks; links++)
        {
            if (!_frontier.TryTakeBest(out int link))
            {
                return true;
            }

            deadline.Check(++_turn);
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
                MarkReleased(holdings.Owner[item]);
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

        ChainLink unsold = _frontier[link].Then(link, ~end, holdings.Price[end]);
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

            foreach (int item in _bundles.Items(holdings.Chosen[bidder]))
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
        if (_placedMark[bidder] == _turn || bundle == holdings.Chosen[bidder])
        {
            return;
        }

        _trial++;
        ChainLink next = _frontier[link].Then(link, bundle, holdings.Loss[bundle]);
        ReleaseOnce(ref next, bidder);
        next.TieUp(Signature(~bidder));
        foreach (int item in _bundles.Items(bundle))
        {
            if (_settledMark[item] == _turn)
            {
                return;
            }

            if (holdings.Owner[item] == Nobody && item != _rootItem)
            {
                next.Gain += holdings.Price[item];
                continue;
            }

            ReleaseOnce(ref next, holdings.Owner[item]);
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
        link.Gain += holdings.Loss[holdings.Chosen[bidder]];
        link.Loosen(Signature(~bidder));
        foreach (int item in _bundles.Items(holdings.Chosen[bidder]))
        {
            if (Matters(item))
            {
                link.Loosen(Signature(item));
            }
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
        _released.ForEach(holdings.Release);
        for (int link = last; _frontier[link].Previous != ChainLink.None; link = _frontier[link].Previous)
        {
            if (_frontier[link].Move >= 0)
            {
                holdings.Take(_frontier[link].Move);
            }
        }
    }

    // An item without a price can be left unsold for nothing, so it is never a loose end.
    private bool Matters(int item) => holdings.Price[item] != 0;

    private static ulong Signature(int end) => BitMixer.Mix((ulong)end);
}
