using SmartAuction.Accounts;
using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>Whose bids to shade, and by how much.</summary>
public sealed record IncentiveOptions
{
    /// <summary>The shares of value above the reserve to bid, each from 0 to 1; by default 0.1 to 1 in tenths.</summary>
    public IReadOnlyList<decimal> Shading { get; init; } = [0.1m, 0.2m, 0.3m, 0.4m, 0.5m, 0.6m, 0.7m, 0.8m, 0.9m, 1];

    /// <summary>The buyers' ids, as the market spells them; null for all.</summary>
    public IReadOnlyList<string>? Buyers { get; init; }

    /// <summary>How many of those buyers to draw at random; null for all.</summary>
    public int? SampleSize { get; init; }

    /// <summary>Decides the sample, which is the same for every outcome of a market.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The time and threads for one outcome.</summary>
    public WhatIfOptions Limits { get; init; } = new();

    internal void Validate()
    {
        if (Shading.Count == 0 || Shading.Any(share => share is < 0 or > 1))
        {
            string given = Shading.Count == 0 ? "empty" : string.Join(", ", Shading.Select(Wording.Amount));
            throw new AuctionException("InvalidOption", $"Shading is {given}. Give shares from 0 to 1, where 1 is truthful bidding.");
        }

        if (SampleSize < 1)
        {
            throw new AuctionException("InvalidOption", FormattableString.Invariant($"SampleSize is {SampleSize}. Give 1 or more."));
        }

        Limits.Limits.Validate();
    }
}
