using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>A choice of bundles from a pool, changed in place, with what each part of it loses against some prices.</summary>
internal sealed class Holdings
{
    // A price under this share of a step is too small to matter.
    private const int PricesPerStep = 200;

    public Holdings(BundlePool pool, long[] prices, int[] chosen, long step)
    {
        Pool = pool;
        Chosen = chosen;
        Step = step;
        IsGone = new bool[chosen.Length];
        Loss = new long[pool.Bundles.Count];
        Price = new long[prices.Length];
        Unsold = (int[])pool.Book.Supply.Clone();
        Held = new int[pool.Book.BidCount];
        Gap = pool.MeasureLosses(prices, Loss);
        for (int item = 0; item < prices.Length; item++)
        {
            Price[item] = prices[item] <= step / PricesPerStep ? 0 : prices[item];
        }

        foreach (int bundle in chosen)
        {
            if (bundle != BundlePool.NoBundle)
            {
                Count(bundle, 1);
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

    /// <summary>What it loses to leave a unit of each item unsold.</summary>
    public long[] Price { get; }

    public int[] Unsold { get; }

    /// <summary>The units of each bid.</summary>
    public int[] Held { get; }

    /// <summary>How far the choice is from the bound on any choice from the pool.</summary>
    public long Gap { get; private set; }

    /// <summary>The bidders who take no further bundle.</summary>
    public bool[] IsGone { get; }

    /// <summary>The bundles that have been taken, in order.</summary>
    public List<int> Taken { get; } = [];

    /// <summary>Gives a bundle to its bidder in place of their last.</summary>
    public void Take(int bundle)
    {
        ref int chosen = ref Chosen[Pool.Bundles.Bidder(bundle)];
        Count(chosen, -1);
        Count(bundle, 1);
        chosen = bundle;
        Taken.Add(bundle);
    }

    private void Count(int bundle, int sign)
    {
        Gap -= sign * Pool.Bundles.Worth(bundle);
        foreach (ref readonly Lot lot in Pool.Bundles[bundle])
        {
            Unsold[lot.Item] -= sign * lot.Units;
            Held[lot.Bid] += sign * lot.Units;
        }
    }
}
