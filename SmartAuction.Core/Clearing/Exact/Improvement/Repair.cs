using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Starts a <see cref="ChainSearch"/> wherever a choice loses against the prices: short ones first, then ever longer.</summary>
internal static class Repair
{
    private const int MinLinks = 128;

    /// <summary>
    /// Goes on until the bound is met, no chain is left, or the links run out. A loose end is reckoned to cost a share
    /// of the loss that its chain starts from, or of <paramref name="penaltyCap"/> if that is less.
    /// </summary>
    public static void Run(Holdings holdings, long maxLinks, WorkMeter meter, long penaltyCap = long.MaxValue)
    {
        ChainSearch search = new(holdings, meter);
        int items = holdings.Unsold.Length;
        int bidders = holdings.Chosen.Length;
        maxLinks = Math.Max(maxLinks, MinLinks);
        bool GoesOn() => holdings.Gap >= holdings.Step && search.LinksTried < maxLinks;
        for (long links = MinLinks / 4; links <= maxLinks && GoesOn(); links *= 4)
        {
            long gapBefore = holdings.Gap;
            bool cutShort = false;
            for (int spot = 0; spot < items + bidders && GoesOn(); spot++)
            {
                (int item, int bidder) = spot < items ? (spot, ChainSearch.Nobody) : (ChainSearch.Nobody, spot - items);
                long loss = spot < items
                    ? (holdings.Unsold[item] > 0 ? holdings.Price[item] : 0)
                    : (holdings.Chosen[bidder] != BundlePool.NoBundle ? holdings.Loss[holdings.Chosen[bidder]] : 0);
                cutShort |= loss > holdings.Step / 8 && !search.From(item, bidder, Math.Min(loss, penaltyCap) / 4, links);
            }

            if (!cutShort && holdings.Gap == gapBefore)
            {
                return;
            }
        }
    }
}
