using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Improvement;

namespace SmartAuction.Clearing.Exact.Changes;

/// <summary>
/// The sale without one buyer, worked out near what they won. The same prices bound it, less that buyer's best profit,
/// and chains of exchanges pass on the units that they leave. Where the two meet, that is the proof, and it has cost
/// nothing for the rest of the market. One thread uses an instance at a time.
/// </summary>
internal sealed class Departures
{
    private const int FewestLinks = 16;
    private const int MostLinks = 4096;

    // A loss under this share of a step starts no chain, and a loose end is reckoned to cost as much.
    private const int LossesPerStep = 8;

    private readonly Equilibrium _start;
    private readonly BidBook _book;
    private readonly Holdings _holdings;
    private readonly ChainSearch _chains;
    private readonly long _startGap;

    public Departures(Equilibrium start, WorkMeter meter)
    {
        _start = start;
        _book = start.Pool.Book;
        _holdings = new Holdings(start.Pool, start.Prices.Prices, [.. start.Chosen], _book.Step);
        _chains = new ChainSearch(_holdings, meter);
        _startGap = _holdings.Gap;
    }

    private Int128 Surplus => _start.Surplus + ((_startGap - _holdings.Gap) / _book.Scale.Unit);

    public WhatIfResult SurplusWithout(int buyer)
    {
        long bound = _start.Prices.Total;
        foreach (int bidder in _start.BiddersOf[buyer])
        {
            bound -= _start.Prices.BestProfit[bidder];
            if (_start.Chosen[bidder] != BundlePool.NoBundle)
            {
                _holdings.Take(_start.Pool.Start[bidder]);
                _holdings.IsGone[bidder] = true;
            }
        }

        Int128 most = _book.Scale.SurplusWithin(bound) / _book.SurplusStep * _book.SurplusStep;
        for (long links = FewestLinks; links <= MostLinks && Surplus < most; links *= 2)
        {
            Mend(most, links);
        }

        WhatIfResult result = new(Surplus, IsProven: Surplus == most && IsWithinSupply());
        foreach (int bidder in Moved())
        {
            _holdings.IsGone[bidder] = false;
            _holdings.Take(_start.Chosen[bidder]);
        }

        _holdings.Taken.Clear();
        return result;
    }

    // The chains count loose ends themselves, and a proof does not take their word for it.
    private bool IsWithinSupply() =>
        _holdings.Taken.TrueForAll(bundle => Array.TrueForAll(_start.Pool.Bundles[bundle].ToArray(), lot => _holdings.Unsold[lot.Item] >= 0));

    private int[] Moved() => [.. _holdings.Taken.Select(_start.Pool.Bundles.Bidder).Distinct()];

    // Starts a chain wherever the changes so far lose against the prices.
    private void Mend(Int128 most, long links)
    {
        long small = _book.Step / LossesPerStep;
        foreach (int bidder in Moved())
        {
            foreach (ref readonly Lot lot in _start.Pool.Bundles[_start.Chosen[bidder]])
            {
                for (int unsold = int.MaxValue; _holdings.Unsold[lot.Item] is var left and > 0 && left < unsold && Surplus < most; unsold = left)
                {
                    _ = _holdings.Price[lot.Item] > 0 && _chains.From(lot.Item, ChainSearch.Nobody, small, links);
                }
            }

            if (!_holdings.IsGone[bidder] && _holdings.Loss[_holdings.Chosen[bidder]] > small && Surplus < most)
            {
                _chains.From(ChainSearch.Nobody, bidder, small, links);
            }
        }
    }
}
