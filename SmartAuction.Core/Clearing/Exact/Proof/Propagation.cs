using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// Strikes from a shortlist the bundles that two rules exclude, until neither applies. An item in all of a bidder's
/// bundles goes to that bidder, so nobody else can have it. An item that must sell and has one bidder left goes to
/// that bidder, so their bundles without it are out.
/// </summary>
internal sealed class Propagation(Shortlist list, bool[] live)
{
    private readonly BundlePool _pool = list.Pool;
    private readonly BundleList _bundles = list.Bundles;
    private readonly Groups _bundlesOfItem = list.Bundles.ByItem();
    private readonly int[] _holders = new int[list.Pool.ItemCount];

    // Items come first, then bidders.
    private readonly bool[] _isWaiting = new bool[list.Pool.ItemCount + list.Pool.BidderCount];
    private readonly Queue<int> _waiting = new();

    /// <summary>Updates <paramref name="live"/>, and says whether every bidder and every item that must sell still has a bundle.</summary>
    public static bool Run(Shortlist list, bool[] live) => new Propagation(list, live).Run();

    private bool Run()
    {
        for (int node = _isWaiting.Length - 1; node >= 0; node--)
        {
            Wake(node);
        }

        while (_waiting.TryDequeue(out int node))
        {
            _isWaiting[node] = false;
            if (!(node < _pool.ItemCount ? CheckItem(node) : CheckBidder(node - _pool.ItemCount)))
            {
                return false;
            }
        }

        return true;
    }

    private bool CheckBidder(int bidder)
    {
        (int first, int end) = (_pool.Start[bidder], _pool.Start[bidder + 1]);
        if (list.IsCompact[bidder])
        {
            return CheckCompact(bidder, first, end);
        }

        int count = 0;
        for (int bundle = first; bundle < end; bundle++)
        {
            count += live[bundle] ? 1 : 0;
            foreach (int item in live[bundle] ? _bundles.Items(bundle) : [])
            {
                _holders[item]++;
            }
        }

        for (int bundle = first; bundle < end; bundle++)
        {
            foreach (int item in live[bundle] ? _bundles.Items(bundle) : [])
            {
                if (_holders[item] == count)
                {
                    Reserve(item, bidder);
                }

                _holders[item] = 0;
            }
        }

        return count > 0 || first == end;
    }

    private bool CheckCompact(int bidder, int first, int end)
    {
        for (int bundle = first; bundle < end; bundle++)
        {
            if (list.MustWin[_bundles.Bids(bundle)[0]])
            {
                if (!live[bundle])
                {
                    return false;
                }

                Reserve(_bundles.Items(bundle)[0], bidder);
            }
        }

        return true;
    }

    private bool CheckItem(int item)
    {
        int only = -1;
        foreach (int bundle in _bundlesOfItem[item])
        {
            if (live[bundle])
            {
                if (only >= 0 && only != _bundles.Bidder(bundle))
                {
                    return true;
                }

                only = _bundles.Bidder(bundle);
            }
        }

        if (only < 0 || list.IsCompact[only])
        {
            return only >= 0;
        }

        for (int bundle = _pool.Start[only]; bundle < _pool.Start[only + 1]; bundle++)
        {
            if (live[bundle] && !_bundles.Items(bundle).Contains(item))
            {
                Strike(bundle);
            }
        }

        return true;
    }

    private void Reserve(int item, int bidder)
    {
        foreach (int bundle in _bundlesOfItem[item])
        {
            if (live[bundle] && _bundles.Bidder(bundle) != bidder)
            {
                Strike(bundle);
            }
        }
    }

    private void Strike(int bundle)
    {
        live[bundle] = false;
        Wake(_pool.ItemCount + _bundles.Bidder(bundle));
        foreach (int item in _bundles.Items(bundle))
        {
            Wake(item);
        }
    }

    private void Wake(int node)
    {
        if (!_isWaiting[node] && (node >= _pool.ItemCount || list.MustSell[node]))
        {
            _isWaiting[node] = true;
            _waiting.Enqueue(node);
        }
    }
}
