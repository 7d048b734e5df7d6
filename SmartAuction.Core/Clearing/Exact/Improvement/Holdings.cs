using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>A choice of bundles from a pool, changed in place, with what each part of it loses against some prices.</summary>
internal sealed class Holdings
{
    public const int Nobody = -1;

    public Holdings(BundlePool pool, long[] prices, int[] chosen, long step)
    {
        (Pool, Chosen, Step) = (pool, chosen, step);
        (Loss, Price, Owner) = (new long[pool.Bundles.Count], new long[prices.Length], new int[prices.Length]);
        Gap = pool.MeasureLosses(prices, Loss);
        for (int item = 0; item < prices.Length; item++)
        {
            (Price[item], Owner[item]) = (prices[item] <= step / 200 ? 0 : prices[item], Nobody);
        }

        foreach (int bundle in chosen)
        {
            if (bundle != BundlePool.NoBundle)
            {
                Take(bundle);
            }
        }
    }

    public BundlePool Pool { get; }

    /// <summary>Each bidder's bundle.</summary>
    public int[] Chosen { get; }

    /// <summary>The least gain in worth that counts.</summary>
    public long Step { get; }

    /// <summary>What each bundle falls short of its bidder's best.</summary>
    public long[] Loss { get; }

    /// <summary>What it loses to leave each item unsold. A price too small to matter counts as none.</summary>
    public long[] Price { get; }

    public int[] Owner { get; }

    /// <summary>How far the choice is from the bound on any choice from the pool.</summary>
    public long Gap { get; private set; }

    /// <summary>Frees the items of the bidder, who must then take a bundle again.</summary>
    public void Release(int bidder)
    {
        Gap += Pool.Bundles.Worth(Chosen[bidder]);
        SetOwner(Chosen[bidder], Nobody);
    }

    public void Take(int bundle)
    {
        Gap -= Pool.Bundles.Worth(bundle);
        Chosen[Pool.Bundles.Bidder(bundle)] = bundle;
        SetOwner(bundle, Pool.Bundles.Bidder(bundle));
    }

    private void SetOwner(int bundle, int owner)
    {
        foreach (int item in Pool.Bundles.Items(bundle))
        {
            Owner[item] = owner;
        }
    }
}
