using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// A few rivals give up what they hold and choose again in turn, from those units and the unsold ones. Each pays a share
/// of an item's price as long as a rival who wants it is still to come. The result stands unless it falls too far below
/// the best so far. It is quickest where bidders have many ways to fill their budgets.
/// </summary>
internal sealed class LocalSearch(Incumbent incumbent, Draws draws)
{
    private const int MaxRivals = 6;
    private const long StepsPerChoice = 200_000;
    private const int MaxBidsOfferedAtOnce = 10_000;
    private const double MaxNoise = 0.3;

    private readonly BidBook _book = incumbent.Book;
    private readonly Rivals _rivals = new(incumbent, draws);
    private readonly Shopper _shopper = new(Assignment.Of(incumbent.Book, incumbent.Units), incumbent.Meter);
    private readonly long[] _asked = new long[incumbent.Book.ItemCount];
    private readonly List<Pick> _givenUp = [];
    private int[] _latest = incumbent.Units;

    /// <summary>Searches for about so much work, or until another search has a better allocation.</summary>
    public IEnumerable<Pause> Run(long work)
    {
        WorkMeter meter = incumbent.Meter;
        long spent = 0;
        long gap = _book.Scale.WorthOf(incumbent.SurplusBound - incumbent.Score.Surplus);
        long gain = 0;
        long bestGain = 0;
        Pacer offers = new(_book, meter);
        while (spent < work && incumbent.Units == _latest)
        {
            // The allowance for getting worse shrinks to nothing as the work runs out.
            double allowance = 0.5 * (gap - bestGain) * (work - spent) / work;
            long start = meter.Done;
            gain += TryOnce(leastGain: Math.Min(0, Math.Max(bestGain - (long)allowance - gain, -(long)(allowance * draws.Fraction() * 0.25))));
            spent += meter.Done - start;
            if (gain > bestGain && (_book.BidCount <= MaxBidsOfferedAtOnce || gain >= gap || offers.IsDue()))
            {
                bestGain = gain;
                incumbent.Offer(Assignment.Of(_book, _shopper.Sale.Units));
                _latest = incumbent.Units;
            }

            yield return default;
        }

        incumbent.Offer(_shopper.Sale);
    }

    private long TryOnce(long leastGain)
    {
        List<int> rivals = _rivals.Draw(draws.Below(_book.BidderCount), 2 + draws.Below(MaxRivals - 1), _shopper.Sale.Units, keenness: 1);
        _givenUp.Clear();
        long gain = -rivals.Sum(bidder => _shopper.GiveUp(bidder, _givenUp));
        double noise = MaxNoise * draws.Fraction() * draws.Fraction();
        for (int turn = 0; turn < rivals.Count; turn++)
        {
            Ask(rivals, turn, noise);
            gain += _shopper.Buy(rivals[turn], _asked, StepsPerChoice);
        }

        if (gain >= leastGain)
        {
            return gain;
        }

        rivals.ForEach(bidder => _shopper.GiveUp(bidder));
        _givenUp.ForEach(pick => _shopper.Sale.Add(pick.Bid, pick.Units));
        return 0;
    }

    // An item costs its price, or the best bid of a rival still to come if that is less.
    private void Ask(List<int> rivals, int turn, double noise)
    {
        Span<int> items = _book.Item.AsSpan(_book.BidsOf(rivals[turn]));
        foreach (int item in items)
        {
            _asked[item] = 0;
        }

        foreach (int rival in rivals[(turn + 1)..])
        {
            for (int bid = _book.Start[rival]; bid < _book.Start[rival + 1]; bid++)
            {
                _asked[_book.Item[bid]] = Math.Max(_asked[_book.Item[bid]], _book.Worth[bid]);
            }
        }

        foreach (int item in items)
        {
            _asked[item] = _shopper.Sale.Unsold[item] == 0
                ? 0
                : (long)(Math.Min(incumbent.Prices.Prices[item], _asked[item]) * (1 - (noise * draws.Fraction())));
        }

        incumbent.Meter.Add(2L * items.Length * (5 + rivals.Count - turn));
    }
}
