using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// A market as the solver sees it: the bids that can trade, grouped by bidder, with bidders and items in tie order and
/// only the limits that can bind. A buyer appears as several bidders where their bids do not affect each other.
/// An allocation is an array with the units that each bid wins.
/// </summary>
internal sealed record BidBook
{
    /// <summary>Where each bidder's bids begin, with one more entry for the end.</summary>
    public required int[] Start { get; init; }

    /// <summary>Each bidder's budget, or <see cref="MarketData.NoBudget"/>.</summary>
    public required long[] Budget { get; init; }

    /// <summary>Each bidder's cap, or <see cref="MarketData.NoCap"/>.</summary>
    public required int[] Cap { get; init; }

    public required int[] Bidder { get; init; }

    public required int[] Item { get; init; }

    public required long[] Amount { get; init; }

    /// <summary>The most units that each bid could win if it were its buyer's only one; at least 1.</summary>
    public required int[] Units { get; init; }

    /// <summary>Each bid's surplus for one unit, in the unit of <see cref="Scale"/>.</summary>
    public required long[] Worth { get; init; }

    /// <summary>Each bid's group or <see cref="MarketData.NoGroup"/>; null if there are none.</summary>
    public required int[]? Group { get; init; }

    public required int[] GroupCap { get; init; }

    /// <summary>Each bid's index in the market or book that this one was written from.</summary>
    public required int[] Source { get; init; }

    public required long[] Reserve { get; init; }

    /// <summary>Each item's units, as far as its bids could take them.</summary>
    public required int[] Supply { get; init; }

    public required WorthScale Scale { get; init; }

    /// <summary>A number that divides every bid's surplus: no allocation beats another's surplus by less.</summary>
    public required long SurplusStep { get; init; }

    public required Groups BidsOnItem { get; init; }

    /// <summary>Each bid's rank among equal bids on its item, where that is not the order of the book.</summary>
    public int[]? TieRank { get; init; }

    /// <summary>For each item, the worth of the best bid for a unit beyond its supply. No higher price lowers a bound.</summary>
    public required long[] PriceCeiling { get; init; }

    /// <summary>The supply of all items together.</summary>
    public required long UnitCount { get; init; }

    /// <summary>The items that have a bid.</summary>
    public required int WantedItemCount { get; init; }

    public bool HasUnits => UnitCount > WantedItemCount;

    /// <summary>About how many rows a linear program of this book has.</summary>
    public int RowCount => WantedItemCount + BidderCount;

    /// <summary>Whether a linear program of the whole book is solved in good time. A larger book must be narrowed first.</summary>
    public bool FitsProgram => RowCount <= 3000;

    /// <summary>Whether a few dozen passes over the bids take a good part of a second.</summary>
    public bool IsLarge => BidCount > 100_000;

    public int ItemCount => Reserve.Length;

    public int BidderCount => Budget.Length;

    public int BidCount => Item.Length;

    /// <summary>The least gain in worth that is a gain in surplus.</summary>
    public long Step => Scale.WorthOf(SurplusStep);

    public long Surplus(int bid) => Amount[bid] - Reserve[Item[bid]];

    public int GroupOf(int bid) => Group?[bid] ?? MarketData.NoGroup;

    public Range BidsOf(int bidder) => Start[bidder]..Start[bidder + 1];

    public IEnumerable<int> EachBidOf(int bidder) => Enumerable.Range(Start[bidder], Start[bidder + 1] - Start[bidder]);

    /// <summary>Whether the first of two bids on an item is the higher, or is equal and goes first.</summary>
    public bool Outranks(int bid, int rival) => Amount[bid] != Amount[rival]
        ? Amount[bid] > Amount[rival]
        : TieRank is null ? bid < rival : TieRank[bid] < TieRank[rival];

    /// <summary>About how many units a bidder would win without rivals, and what share that is of all that they bid for.</summary>
    public (double Units, double Share) Appetite(int bidder)
    {
        double units = 0;
        double spending = 0;
        for (int bid = Start[bidder]; bid < Start[bidder + 1]; bid++)
        {
            units += Units[bid];
            spending += Amount[bid] * Units[bid];
        }

        double share = Math.Min(1, Math.Min(Cap[bidder] / units, Budget[bidder] / Math.Max(spending, 1)));
        return (share * units, share);
    }

    /// <summary>About how many units a bidder wins, on average.</summary>
    public double MeanLength()
    {
        double units = 0;
        for (int bidder = 0; bidder < BidderCount && units < UnitCount; bidder++)
        {
            units += Appetite(bidder).Units;
        }

        return Math.Min(units, UnitCount) / BidderCount;
    }

    /// <summary>A copy of some prices, each brought between zero and its ceiling.</summary>
    public long[] WithinCeilings(long[] prices)
    {
        long[] within = new long[prices.Length];
        for (int item = 0; item < within.Length; item++)
        {
            within[item] = Math.Clamp(prices[item], 0, PriceCeiling[item]);
        }

        return within;
    }

    public Score ScoreOf(int[] units) => ScoreOf(units, 0, BidCount);

    public Score ScoreOf(int[] units, int firstBid, int endBid)
    {
        Int128 surplus = 0;
        Int128 reserves = 0;
        long count = 0;
        for (int bid = firstBid; bid < endBid; bid++)
        {
            if (units[bid] != 0)
            {
                surplus += Surplus(bid) * units[bid];
                reserves += Reserve[Item[bid]] * units[bid];
                count += units[bid];
            }
        }

        return new Score(surplus, reserves, count);
    }

    /// <summary>Each item's units that an allocation leaves unsold.</summary>
    public int[] Unsold(int[] units)
    {
        int[] unsold = (int[])Supply.Clone();
        for (int bid = 0; bid < units.Length; bid++)
        {
            if (units[bid] != 0)
            {
                unsold[Item[bid]] -= units[bid];
            }
        }

        return unsold;
    }
}
