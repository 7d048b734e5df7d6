using System.Runtime.InteropServices;
using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// The bids with the best margins at the incumbent's prices, which are nearly all that a good allocation uses. A bidder
/// has more of them the more they hold. It proves nothing about the others.
/// </summary>
internal sealed class Favorites
{
    private const int PossiblePerHeld = 14;
    private const int LikelyPerHeld = 2;

    // Rank means little among near ties, so a bid also counts if it loses under this share of the gap for each bidder.
    private const double NearShare = 0.3;
    private const double FarDraws = 0.3;

    private readonly int[] _likelyCount;
    private readonly int[] _likely;
    private readonly Groups _likelyOnItem;

    public Favorites(Incumbent incumbent, Holders holders)
    {
        BidBook book = incumbent.Book;
        Demand demand = new(book, incumbent.Meter);
        int[] start = new int[book.BidderCount + 1];
        List<int> possible = [];
        List<int> likely = [];
        double smallLoss = NearShare * incumbent.Slack / book.BidderCount;
        _likelyCount = new int[book.BidderCount];
        for (int bidder = 0; bidder < book.BidderCount; bidder++)
        {
            int places = 1 + holders.OfBidder.CountOf(bidder);
            ReadOnlySpan<Offer> offers = demand.Rank(bidder, incumbent.Prices.Prices);
            for (int rank = 0; rank < offers.Length; rank++)
            {
                if (rank / PossiblePerHeld < places || demand.Sack.CapFee - offers[rank].Margin <= smallLoss || incumbent.Units[offers[rank].Bid] > 0)
                {
                    possible.Add(offers[rank].Bid);
                }
            }

            _likelyCount[bidder] = Math.Min(offers.Length, LikelyPerHeld * places);
            likely.AddRange(CollectionsMarshal.AsSpan(possible).Slice(start[bidder], _likelyCount[bidder]));
            start[bidder + 1] = possible.Count;
        }

        Possible = new Groups(start, [.. possible]);
        _likely = [.. likely];
        _likelyOnItem = Groups.Of(Array.ConvertAll(_likely, bid => book.Item[bid]), book.ItemCount);
    }

    /// <summary>Each bidder's bids that are worth a look, the best first.</summary>
    public Groups Possible { get; }

    /// <summary>One of the bidder's bids, mostly of the very best.</summary>
    public int DrawOfBidder(int bidder, Draws draws) =>
        Possible[bidder][draws.Below(draws.Fraction() < FarDraws ? Possible[bidder].Length : _likelyCount[bidder])];

    /// <summary>A bid on the item that is among its bidder's very best, if there is one.</summary>
    public int? DrawOnItem(int item, Draws draws) => _likelyOnItem[item] is { Length: > 0 } places ? _likely[places[draws.Below(places.Length)]] : null;
}
