using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// Counts items instead of listing them where they differ only in name: the same reserve, and the same bidders with the
/// same amounts, each for all the units that they have room for and in no group. Any allocation of the counted book can be dealt
/// out to the listed items, and the other way round, with the same score.
/// </summary>
internal sealed class IdenticalItems
{
    // Counting fewer of the bids than this is not worth a second book.
    private const int MinShareOfBids = 20;

    private readonly BidBook _listed;
    private readonly int[] _kindOfItem;
    private readonly Groups _itemsOfKind;
    private readonly int[] _countedBid;

    private IdenticalItems(BidBook listed, int[] kindOfItem, int kinds, Deadline deadline)
    {
        _listed = listed;
        _kindOfItem = kindOfItem;
        _itemsOfKind = Groups.Of(kindOfItem, kinds);
        int[] supply = new int[kinds];
        long[] reserves = new long[kinds];
        for (int item = 0; item < kindOfItem.Length; item++)
        {
            supply[kindOfItem[item]] += listed.Supply[item];
            reserves[kindOfItem[item]] = listed.Reserve[item];
        }

        Rooms rooms = new Assignment(listed).Rooms;
        BidBookWriter writer = new(listed.BidCount);
        for (int bidder = 0; bidder < listed.BidderCount; bidder++)
        {
            for (int bid = listed.Start[bidder]; bid < listed.Start[bidder + 1]; bid++)
            {
                ReadOnlySpan<int> alike = _itemsOfKind[kindOfItem[listed.Item[bid]]];
                int kind = kindOfItem[listed.Item[bid]];
                int units = alike.Length == 1 ? listed.Units[bid] : rooms.UnitsThatFit(bidder, bid, listed.Amount[bid], supply[kind]);
                writer.AddBid(kind, listed.Amount[bid], alike[0] == listed.Item[bid] ? units : 0, listed.GroupOf(bid), bid);
            }

            writer.EndBuyer(rooms, bidder);
        }

        Counted = writer.Finish(reserves, supply, deadline);
        _countedBid = new int[listed.BidCount];
        for (int bid = 0; bid < Counted.BidCount; bid++)
        {
            int place = listed.BidsOnItem[listed.Item[Counted.Source[bid]]].BinarySearch(Counted.Source[bid]);
            foreach (int item in _itemsOfKind[Counted.Item[bid]])
            {
                _countedBid[listed.BidsOnItem[item][place]] = bid;
            }
        }
    }

    public BidBook Counted { get; }

    /// <summary>Returns null if the book has too few identical items.</summary>
    public static IdenticalItems? In(BidBook book, Deadline deadline)
    {
        ulong[] hashes = Array.ConvertAll(book.Reserve, reserve => (ulong)reserve);
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            ref ulong hash = ref hashes[book.Item[bid]];
            hash = ((hash * BitMixer.Increment) + (ulong)book.Amount[bid]) * BitMixer.Increment + (ulong)OwnerOf(book, bid);
        }

        Dictionary<long, int> latest = new(book.ItemCount);
        List<(int Item, long Supply)> kinds = [];
        int[] kindOfItem = new int[book.ItemCount];
        long saved = 0;
        for (int item = 0; item < book.ItemCount; item++)
        {
            deadline.Check(item);
            if (latest.TryGetValue((long)hashes[item], out int kind) && AreAlike(book, kinds[kind].Item, item, kinds[kind].Supply + book.Supply[item]))
            {
                kinds[kind] = (kinds[kind].Item, kinds[kind].Supply + book.Supply[item]);
                saved += book.BidsOnItem[item].Length;
            }
            else
            {
                latest[(long)hashes[item]] = kind = kinds.Count;
                kinds.Add((item, book.Supply[item]));
            }

            kindOfItem[item] = kind;
        }

        return saved * MinShareOfBids > book.BidCount ? new IdenticalItems(book, kindOfItem, kinds.Count, deadline) : null;
    }

    public int[] Count(int[] listedUnits)
    {
        int[] units = new int[Counted.BidCount];
        for (int bid = 0; bid < listedUnits.Length; bid++)
        {
            units[_countedBid[bid]] += listedUnits[bid];
        }

        return units;
    }

    /// <summary>Deals the units out in item order, the best bids first.</summary>
    public Assignment List(int[] countedUnits)
    {
        int[] left = [.. countedUnits];
        Assignment listed = new(_listed);
        for (int item = 0; item < _listed.ItemCount; item++)
        {
            foreach (int bid in _listed.BidsOnItem[item].ToArray().Where(bid => left[_countedBid[bid]] > 0).OrderByDescending(bid => _listed.Amount[bid]))
            {
                int units = Math.Min(left[_countedBid[bid]], listed.Unsold[item]);
                listed.Add(bid, units);
                left[_countedBid[bid]] -= units;
            }
        }

        return listed;
    }

    public int KindOf(int item) => _kindOfItem[item];

    // A bidder without limits is one bid, and any two of those at one amount serve equally well.
    private static int OwnerOf(BidBook book, int bid) =>
        book.Budget[book.Bidder[bid]] == MarketData.NoBudget && book.Cap[book.Bidder[bid]] == MarketData.NoCap ? -1 : book.Bidder[bid];

    private static bool AreAlike(BidBook book, int first, int second, long supply)
    {
        ReadOnlySpan<int> bids = book.BidsOnItem[first];
        ReadOnlySpan<int> others = book.BidsOnItem[second];
        bool areAlike = book.Reserve[first] == book.Reserve[second] && bids.Length == others.Length && supply <= MarketData.MaxUnitCount;
        for (int place = 0; areAlike && place < bids.Length; place++)
        {
            long amount = book.Amount[bids[place]];
            areAlike = amount == book.Amount[others[place]]
                && amount <= Money.MaxUnits / supply
                && OwnerOf(book, bids[place]) == OwnerOf(book, others[place])
                && WantsAll(book, bids[place])
                && WantsAll(book, others[place]);
        }

        return areAlike;
    }

    private static bool WantsAll(BidBook book, int bid) => book.Units[bid] == book.Supply[book.Item[bid]] && book.GroupOf(bid) == MarketData.NoGroup;
}
