using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Accounts;

/// <summary>
/// Matches the trades that an outcome lists, by their ids, to the market's own bids. A trade that no bid allows, or that
/// sells units that are not there, is reported and left out.
/// </summary>
internal sealed class TradeMatcher
{
    private const int None = -1;

    private readonly IReadOnlyList<Trade> _trades;
    private readonly MarketData _market;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<(int Item, int Buyer), Win> _unmatched = [];
    private readonly int[] _firstBuyer;
    private readonly int[] _unitsClaimed;

    public TradeMatcher(AuctionOutcome outcome, CancellationToken cancellation)
    {
        _trades = outcome.Trades;
        _market = outcome.Instance.Data;
        _cancellation = cancellation;
        _firstBuyer = new int[_market.ItemCount];
        _unitsClaimed = new int[_market.ItemCount];
        ItemIndex = IndexOf(_market.ItemIds);
        SingleSale = new("SingleSale", _market.UnitsOffered is null ? "No item is sold twice." : "No more units are sold than are offered.");
        ReadTrades();
        Wins = MatchBids();
    }

    public Dictionary<string, int> ItemIndex { get; }

    public OutcomeCheck RealBids { get; } = new("Bids", "Every trade is a bid that was made.");

    public OutcomeCheck SingleSale { get; }

    /// <summary>The trades that stand, in item order.</summary>
    public Win[] Wins { get; }

    private Dictionary<string, int> IndexOf(IdList ids)
    {
        Dictionary<string, int> indexes = new(ids.Count, StringComparer.Ordinal);
        for (int index = 0; index < ids.Count; index++)
        {
            _cancellation.ThrowIfCancellationRequested();
            indexes[ids[index]] = index;
        }

        return indexes;
    }

    private void ReadTrades()
    {
        Dictionary<string, int> buyerIndex = IndexOf(_market.BuyerIds);
        for (int row = 0; row < _trades.Count; row++)
        {
            _cancellation.ThrowIfCancellationRequested();
            Trade trade = _trades[row];
            if (!ItemIndex.TryGetValue(trade.Item, out int item))
            {
                RealBids.Fail($"Trade {row + 1} sells '{trade.Item}', which is not an item of the market.");
            }
            else if (!buyerIndex.TryGetValue(trade.Buyer, out int buyer))
            {
                RealBids.Fail($"The winner of '{trade.Item}' is given as '{trade.Buyer}', who is not a buyer of the market.");
            }
            else if (trade.Units < 1)
            {
                RealBids.Fail($"Trade {row + 1} sells {trade.Units} units of '{trade.Item}', but a trade has at least one.");
            }
            else
            {
                Claim(trade, row, item, buyer);
            }
        }
    }

    private void Claim(Trade trade, int row, int item, int buyer)
    {
        int offered = _market.OfferedOf(item);
        long claimed = (long)_unitsClaimed[item] + trade.Units;
        if (offered == 1 && _unitsClaimed[item] == 1)
        {
            SingleSale.Fail($"'{trade.Item}' is sold to '{_market.BuyerIds[_firstBuyer[item]]}' and again to '{trade.Buyer}'.");
        }
        else if (claimed > offered)
        {
            SingleSale.Fail($"With trade {row + 1}, {claimed} units of '{trade.Item}' are sold, of {offered} offered.");
        }
        else if (!_unmatched.TryAdd((item, buyer), new Win(None, trade.Units, row)))
        {
            SingleSale.Fail($"'{trade.Item}' is sold to '{trade.Buyer}' in more than one trade.");
        }
        else
        {
            _firstBuyer[item] = _unitsClaimed[item] == 0 ? buyer : _firstBuyer[item];
            _unitsClaimed[item] += trade.Units;
        }
    }

    private Win[] MatchBids()
    {
        List<Win> wins = new(_unmatched.Count);
        for (int bid = 0; bid < _market.BidCount; bid++)
        {
            int item = _market.BidItem[bid];
            int buyer = _market.BidBuyer[bid];

            // Most items have one winner, which spares most bids the look-up.
            if ((_unitsClaimed[item] <= 1 && _firstBuyer[item] != buyer) || !_unmatched.Remove((item, buyer), out Win win))
            {
                continue;
            }

            if (win.Units > _market.WantedBy(bid))
            {
                Trade trade = _trades[win.Row];
                RealBids.Fail($"'{trade.Buyer}' is sold {win.Units} units of '{trade.Item}' but wanted at most {_market.WantedBy(bid)}.");
            }
            else
            {
                wins.Add(win with { Bid = bid });
            }
        }

        foreach ((int item, int buyer) in _unmatched.Keys.Order())
        {
            RealBids.Fail($"The winner of '{_market.ItemIds[item]}' is given as '{_market.BuyerIds[buyer]}', who did not bid on it.");
        }

        return [.. wins.OrderBy(win => ((long)_market.BidItem[win.Bid] << 32) + win.Row)];
    }
}
