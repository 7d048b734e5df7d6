using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// The bids that can trade, grouped by bidder, with bidders and items numbered in tie order. A buyer whose limits
/// cannot bind appears as one bidder per bid, since those bids do not affect each other.
/// </summary>
internal sealed class BidBook
{
    /// <summary>Where each bidder's bids begin, with one more entry for the end.</summary>
    public required int[] Start { get; init; }

    /// <summary>Each bidder's budget; <see cref="MarketData.NoBudget"/> where it cannot bind.</summary>
    public required long[] Budget { get; init; }

    /// <summary>Each bidder's cap, from 1 to their number of bids.</summary>
    public required int[] Cap { get; init; }

    public required int[] Bidder { get; init; }

    public required int[] Item { get; init; }

    public required long[] Amount { get; init; }

    public required long[] Worth { get; init; }

    /// <summary>Each bid's index in the market.</summary>
    public required int[] Source { get; init; }

    public required long[] Reserve { get; init; }

    public required WorthScale Scale { get; init; }

    /// <summary>A number that divides every bid's surplus: no allocation beats another's surplus by less.</summary>
    public required long SurplusStep { get; init; }

    public required Groups BidsOnItem { get; init; }

    public int ItemCount => Reserve.Length;

    public int BidderCount => Budget.Length;

    public int BidCount => Item.Length;

    public long Surplus(int bid) => Amount[bid] - Reserve[Item[bid]];

    /// <summary>What a bid takes from its bidder's budget: nothing where there is none, so that no sum of these overflows.</summary>
    public long Spend(int bid) => Budget[Bidder[bid]] == MarketData.NoBudget ? 0 : Amount[bid];

    /// <summary>For each item, the one of these bids that is on it, or <see cref="Allocation.Unsold"/>.</summary>
    public int[] WinnersFrom(IEnumerable<int> bids)
    {
        int[] winners = new int[ItemCount];
        Array.Fill(winners, Allocation.Unsold);
        foreach (int bid in bids)
        {
            winners[Item[bid]] = bid;
        }

        return winners;
    }

    public Score ScoreOf(ReadOnlySpan<int> bids)
    {
        Int128 surplus = 0;
        Int128 reserves = 0;
        int trades = 0;
        foreach (int bid in bids)
        {
            if (bid != Allocation.Unsold)
            {
                surplus += Surplus(bid);
                reserves += Reserve[Item[bid]];
                trades++;
            }
        }

        return new Score(surplus, reserves, trades);
    }
}
