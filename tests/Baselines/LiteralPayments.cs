using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Baselines;

/// <summary>Second prices and the sale in lot order as they are stated, from a market's public rows and one unit at a time.</summary>
internal sealed class LiteralPayments(AuctionInstance market, ClearingOptions terms)
{
    private readonly AuctionBid[] _bids = [.. market.Bids];
    private readonly ClearingTask _task = ClearingTask.For(market.Data, terms, default);

    private IEnumerable<int> Bids => Enumerable.Range(0, _bids.Length);

    public decimal FloorOf(int bid) => market.Data.Amount(_task.LowestBid[market.Data.BidItem[bid]]);

    public bool IsAffordableAlone(int bid) => !(_bids[bid].Bid > BuyerOf(bid).Budget) && BuyerOf(bid).Cap != 0 && _bids[bid].BidGroupCap != 0;

    public decimal SecondPrice(int winner, int[] units, Func<int, bool> isInTheRunning)
    {
        decimal? runnerUp = Bids
            .Where(bid => _bids[bid].Item == _bids[winner].Item && _bids[bid].Buyer != _bids[winner].Buyer)
            .Where(bid => _bids[bid].Bid >= FloorOf(bid) && units[bid] < _bids[bid].UnitsWanted && isInTheRunning(bid))
            .Max(bid => (decimal?)_bids[bid].Bid);
        return runnerUp is decimal amount
            ? Math.Min(_bids[winner].Bid, amount + terms.Increment.Bands.Last(band => band.Key <= amount).Value)
            : FloorOf(winner);
    }

    /// <summary>Each bid's units and price.</summary>
    public (int[] Units, decimal[] Prices) InLotOrder()
    {
        int[] units = new int[_bids.Length];
        decimal[] prices = [.. _bids.Select(bid => bid.Bid)];
        foreach (AuctionItem item in market.Items)
        {
            int[] live = [.. Bids.Where(bid => _bids[bid].Item == item.Item && _bids[bid].Bid >= FloorOf(bid) && HasRoom(bid, units, prices))
                .OrderBy(bid => (-_bids[bid].Bid, LiteralRules.Turn(_task, terms, bid)))];
            for (int unit = 0; unit < item.UnitsOffered; unit++)
            {
                foreach (int best in live.Where(bid => HasRoom(bid, units, prices)).Take(1))
                {
                    units[best]++;
                }
            }

            foreach (int winner in live.Where(bid => units[bid] > 0 && terms.Payment == PaymentRule.SecondPrice))
            {
                prices[winner] = SecondPrice(winner, units, live.Contains);
            }
        }

        return (units, prices);
    }

    private AuctionBuyer BuyerOf(int bid) => market.Buyers[market.Data.BidBuyer[bid]];

    private bool HasRoom(int bid, int[] units, decimal[] prices)
    {
        int[] own = [.. Bids.Where(other => _bids[other].Buyer == _bids[bid].Buyer)];
        int rivalsInGroup = own.Count(other => other != bid && units[other] > 0 && _bids[other].BidGroup == _bids[bid].BidGroup);
        return units[bid] < _bids[bid].UnitsWanted
            && !(own.Sum(other => units[other]) >= BuyerOf(bid).Cap)
            && !(own.Sum(other => units[other] * prices[other]) + _bids[bid].Bid > BuyerOf(bid).Budget)
            && !(rivalsInGroup >= _bids[bid].BidGroupCap);
    }
}
