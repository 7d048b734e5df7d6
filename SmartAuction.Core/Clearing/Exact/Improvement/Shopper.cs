using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>Lets one bidder after another give up what they hold in an assignment, and choose again from the unsold units.</summary>
internal sealed class Shopper(Assignment sale, WorkMeter meter)
{
    private readonly BidBook _book = sale.Book;
    private readonly Demand _demand = new(sale.Book, meter) { Most = new int[sale.Book.BidCount] };

    public Assignment Sale => sale;

    /// <returns>The worth given up.</returns>
    public long GiveUp(int bidder, List<Pick>? record = null)
    {
        long worth = 0;
        for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
        {
            if (sale.Units[bid] > 0)
            {
                worth += _book.Worth[bid] * sale.Units[bid];
                record?.Add(new Pick(bid, sale.Units[bid]));
                sale.Remove(bid, sale.Units[bid]);
            }
        }

        return worth;
    }

    /// <summary>Gives a bidder who holds nothing their best bundle at these prices, and returns its worth.</summary>
    public long Buy(int bidder, long[] prices, long maxSteps)
    {
        for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
        {
            _demand.Most[bid] = Math.Min(_book.Units[bid], sale.Unsold[_book.Item[bid]]);
        }

        _demand.FindBest(bidder, prices, maxSteps);
        long worth = 0;
        foreach ((int bid, int units) in _demand.Picks)
        {
            sale.Add(bid, units);
            worth += _book.Worth[bid] * units;
        }

        return worth;
    }
}
