namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>Tries the allocations of a tiny book one by one, item by item, except those that cannot reach the best surplus so far.</summary>
internal sealed class Enumeration
{
    private const int MaxSteps = 10_000;
    private const int WorkPerStep = 12;

    private readonly BidBook _book;
    private readonly Assignment _sale;
    private readonly int[] _order;

    // For each place in the order, the most surplus that the items after its own can add.
    private readonly Int128[] _later;
    private Score _best;
    private int[] _bestUnits;
    private int _steps;

    private Enumeration(Incumbent start)
    {
        _book = start.Book;
        _sale = new Assignment(_book);
        _best = start.Score;
        _bestUnits = start.Units;
        _order = [.. Enumerable.Range(0, _book.BidCount)];
        KeySort.Ascending(Array.ConvertAll(_order, bid => -_book.Amount[bid]), _order);
        KeySort.Ascending(Array.ConvertAll(_order, bid => (long)_book.Item[bid]), _order);
        _later = new Int128[_order.Length];
        for (int place = _order.Length - 1; place > 0; place--)
        {
            int item = _book.Item[_order[place]];
            bool isHighest = item != _book.Item[_order[place - 1]];
            _later[place - 1] = _later[place] + (isHighest ? (Int128)_book.Surplus(_order[place]) * _book.Supply[item] : 0);
        }
    }

    /// <summary>Makes the incumbent optimal, unless there are too many allocations.</summary>
    public static void Try(Incumbent incumbent)
    {
        Enumeration search = new(incumbent);
        search.Extend(0, default);
        incumbent.Meter.Add(WorkPerStep * search._steps);
        incumbent.Offer(Assignment.Of(incumbent.Book, search._bestUnits));
        if (search._steps <= MaxSteps)
        {
            incumbent.LowerBoundTo(incumbent.Score.Surplus);
            incumbent.AreTiesProven = true;
        }
    }

    private void Extend(int first, Score score)
    {
        if (score.Beats(_best))
        {
            _best = score;
            _bestUnits = [.. _sale.Units];
        }

        for (int place = first; place < _order.Length && ++_steps <= MaxSteps; place++)
        {
            // No later bid on the item is higher.
            int bid = _order[place];
            int item = _book.Item[bid];
            if (score.Surplus + ((Int128)_book.Surplus(bid) * _sale.Unsold[item]) + _later[place] < _best.Surplus)
            {
                return;
            }

            for (int units = _sale.UnitsThatFit(bid); units > 0 && ++_steps <= MaxSteps; units--)
            {
                _sale.Add(bid, units);
                Extend(place + 1, score + new Score(_book.Surplus(bid) * units, _book.Reserve[item] * units, units));
                _sale.Remove(bid, units);
            }
        }
    }
}
