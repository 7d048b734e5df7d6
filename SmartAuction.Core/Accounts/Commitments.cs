using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>The bids that take up each buyer's cap and budget, highest first, with running totals.</summary>
internal sealed class Commitments
{
    private readonly MarketData _market;
    private readonly Groups _byBuyer;
    private readonly Int128[] _totalBefore;

    public Commitments(MarketData market, int[] bids, CancellationToken cancellation)
    {
        _market = market;
        Groups places = Groups.Of(Array.ConvertAll(bids, bid => market.BidBuyer[bid]), market.BuyerCount);
        int[] members = Array.ConvertAll(places.Members, place => bids[place]);
        Comparison<int> highestFirst = (first, second) => (market.BidAmount[second], first).CompareTo((market.BidAmount[first], second));
        for (int buyer = 0; buyer < market.BuyerCount; buyer++)
        {
            cancellation.ThrowIfCancellationRequested();
            members.AsSpan(places.Start[buyer]..places.Start[buyer + 1]).Sort(highestFirst);
        }

        _byBuyer = places with { Members = members };
        _totalBefore = new Int128[members.Length + 1];
        for (int place = 0; place < members.Length; place++)
        {
            _totalBefore[place + 1] = _totalBefore[place] + market.BidAmount[members[place]];
        }
    }

    /// <summary>The buyer's bids of at least the given amount.</summary>
    public ReadOnlySpan<int> Of(int buyer, long atLeast, out Int128 total)
    {
        ReadOnlySpan<int> bids = _byBuyer[buyer];
        (int count, int end) = (0, bids.Length);
        while (count < end)
        {
            int middle = (count + end) / 2;
            (count, end) = _market.BidAmount[bids[middle]] >= atLeast ? (middle + 1, end) : (count, middle);
        }

        total = _totalBefore[_byBuyer.Start[buyer] + count] - _totalBefore[_byBuyer.Start[buyer]];
        return bids[..count];
    }
}
