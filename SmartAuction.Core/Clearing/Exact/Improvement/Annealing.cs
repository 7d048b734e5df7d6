using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>
/// Simulated annealing over single units: a bidder takes one, and may pass one of their own to its last holder, to a
/// third bidder or to nobody. Budgets may be overspent on the way, at a penalty. It finds the exact fits that leave a
/// linear program indifferent, and it alone among the local searches counts revenue and units.
/// </summary>
internal sealed class Annealing
{
    private const int Nobody = -1;
    private const int MovesPerPause = 2000;
    private const int WorkPerMove = 45;

    // Temperatures are shares of the gap for each bidder, and the bonus is so many temperatures.
    private const double CoolestStart = 0.3;
    private const double LogRangeOfStarts = 2.5;
    private const double LogCooling = 1.5;
    private const double MaxBonus = 8;
    private const double MaxSternness = 1.5;

    private readonly Incumbent _incumbent;
    private readonly BidBook _book;
    private readonly Draws _draws;
    private readonly int[] _most;
    private readonly int[] _open;
    private readonly int[] _units;
    private readonly int[] _unsold;
    private readonly long[] _overspent;
    private readonly Rooms _rooms;
    private readonly Holders _holders;
    private readonly double[] _value;
    private readonly double[] _penalty;
    private readonly Change[] _changes = new Change[4];
    private int _changeCount;
    private int _overspenders;
    private Score _score;

    public Annealing(Incumbent incumbent, double[] start, int[] most, Draws draws)
    {
        _incumbent = incumbent;
        _book = incumbent.Book;
        _draws = draws;
        _most = most;
        _open = [.. Enumerable.Range(0, _book.BidCount).Where(bid => _most[bid] > 0)];
        _units = new int[_book.BidCount];
        _unsold = [.. _book.Supply];
        _overspent = Array.ConvertAll(_book.Budget, budget => -budget);
        _rooms = new Rooms(Array.ConvertAll(_book.Budget, _ => MarketData.NoBudget), _book.Cap, _book.Group, _book.GroupCap);
        _holders = new Holders(_book);
        _value = new double[_book.BidCount];
        _penalty = new double[_book.BidderCount];
        int[] used = [.. Enumerable.Range(0, _book.BidCount).Where(bid => start[bid] > 0)];
        Array.ForEach(used, bid => TakeUpTo(bid, (int)start[bid]));
        foreach (int bid in used.Where(bid => start[bid] > _units[bid]).OrderByDescending(bid => start[bid] - _units[bid]).ToList())
        {
            TakeUpTo(bid, 1);
        }
    }

    /// <summary>Cools once, from a temperature drawn at random, in about so much work.</summary>
    public IEnumerable<Pause> Run(long work)
    {
        double scale = Math.Max(_book.Step, (double)_incumbent.Slack / _book.BidderCount);
        double temperature = scale * CoolestStart * PortableMath.Exp(LogRangeOfStarts * _draws.Fraction());
        long pauses = 1 + (work / WorkPerMove / MovesPerPause);
        double cooling = PortableMath.Exp(-LogCooling / pauses);
        SetValues(temperature);
        for (; pauses > 0 && _open.Length > 0; pauses--, temperature *= cooling)
        {
            for (int move = 0; move < MovesPerPause; move++)
            {
                Draw();
                TryChanges(temperature);
            }

            _incumbent.Meter.Add(WorkPerMove * MovesPerPause);
            yield return default;
        }
    }

    // Once the surplus is proven, a sale earns a bonus for its reserve and its unit. Overspending loses more than it earns.
    private void SetValues(double temperature)
    {
        double bonus = _incumbent.IsSurplusProven ? temperature * (1 + (MaxBonus * _draws.Fraction())) : 0;
        double meanReserve = _book.Reserve.Average(reserve => (double)reserve) + 1e-9;
        double sternness = 1 + (MaxSternness * (0.1 + _draws.Fraction()));
        for (int bid = 0; bid < _book.BidCount; bid++)
        {
            _value[bid] = _book.Worth[bid] + (bonus * (meanReserve > 1e-6 ? 0.1 + (_book.Reserve[_book.Item[bid]] / meanReserve) : 1));
        }

        for (int bidder = 0; bidder < _book.BidderCount; bidder++)
        {
            double values = 0;
            double amounts = 1;
            for (int bid = _book.Start[bidder]; bid < _book.Start[bidder + 1]; bid++)
            {
                values += _most[bid] > 0 ? _value[bid] : 0;
                amounts += _most[bid] > 0 ? _book.Amount[bid] : 0;
            }

            _penalty[bidder] = sternness * values / amounts;
        }

        _incumbent.Meter.Add(100L * _book.BidCount);
    }

    // What is given up comes first, so that caps and groups have room for what is taken.
    private void Draw()
    {
        _changeCount = 0;
        int taken = _open[_draws.Below(_open.Length)];
        int item = _book.Item[taken];
        int bidder = _book.Bidder[taken];
        int loser = _unsold[item] > 0 ? Nobody : _holders.OfItem.Draw(item, _draws);
        if (_units[taken] >= _most[taken] || loser == taken)
        {
            return;
        }

        int kind = _draws.Below(8);
        int given = kind == 0 || _holders.OfBidder.CountOf(bidder) == 0 ? Nobody : _holders.OfBidder.Draw(bidder, _draws);
        int heir = given == Nobody || kind == 1 ? Nobody : Heir(_book.BidsOnItem[_book.Item[given]], kind < 4 ? Nobody : loser);
        if (given == taken || (heir == given && heir != Nobody))
        {
            return;
        }

        Propose(loser, -1);
        Propose(given, -1);
        Propose(taken, 1);
        Propose(heir, 1);
    }

    // The loser's bid among those on an item, if they have one, or else any.
    private int Heir(ReadOnlySpan<int> bids, int loser)
    {
        int place = loser == Nobody ? bids.Length : bids.BinarySearch(_book.Start[_book.Bidder[loser]]);
        place = place < 0 ? ~place : place;
        int heir = place < bids.Length && _book.Bidder[bids[place]] == _book.Bidder[loser] ? bids[place] : bids[_draws.Below(bids.Length)];
        return _units[heir] < _most[heir] ? heir : Nobody;
    }

    private void Propose(int bid, int units)
    {
        if (bid != Nobody)
        {
            _changes[_changeCount++] = new Change(bid, units);
        }
    }

    private void TryChanges(double temperature)
    {
        Span<Change> changes = _changes.AsSpan(0, _changeCount);
        double gain = 0;
        foreach ((int bid, int units) in changes)
        {
            gain += (units * _value[bid]) - Spend(bid, units);
        }

        foreach ((int bid, int units) in changes)
        {
            Spend(bid, -units);
        }

        if (gain < 0 && (gain < -12 * temperature || _draws.Fraction() > PortableMath.Exp(gain / temperature)))
        {
            return;
        }

        int made = 0;
        for (; made < changes.Length && (changes[made].Units < 0 || Fits(changes[made].Bid)); made++)
        {
            Apply(changes[made]);
        }

        for (bool isWhole = made == changes.Length; !isWhole && made > 0;)
        {
            Apply(changes[--made] with { Units = -changes[made].Units });
        }

        if (_overspenders == 0 && _score.Beats(_incumbent.Score))
        {
            _incumbent.Offer(Assignment.Of(_book, _units));
        }
    }

    private void TakeUpTo(int bid, int units) =>
        Apply(new Change(bid, _rooms.UnitsThatFit(_book.Bidder[bid], bid, 0, Math.Min(units, OpenUnits(bid)), _units[bid])));

    private int OpenUnits(int bid) => Math.Min(_unsold[_book.Item[bid]], _book.Units[bid] - _units[bid]);

    private bool Fits(int bid) => _rooms.UnitsThatFit(_book.Bidder[bid], bid, 0, 1, _units[bid]) > 0;

    // Returns the rise in the penalty.
    private double Spend(int bid, int units)
    {
        int bidder = _book.Bidder[bid];
        long before = _overspent[bidder];
        long after = _overspent[bidder] += before == -MarketData.NoBudget ? 0 : _book.Amount[bid] * units;
        return _penalty[bidder] * (Math.Max(after, 0) - Math.Max(before, 0));
    }

    private void Apply(Change change)
    {
        (int bid, int units) = change;
        if (units == 0)
        {
            return;
        }

        int bidder = _book.Bidder[bid];
        int item = _book.Item[bid];
        _overspenders -= _overspent[bidder] > 0 ? 1 : 0;
        Spend(bid, units);
        _overspenders += _overspent[bidder] > 0 ? 1 : 0;
        _rooms.Take(bidder, bid, 0, units, _units[bid]);
        if (_units[bid] == 0)
        {
            _holders.Add(bid);
        }
        else if (_units[bid] + units == 0)
        {
            _holders.Remove(bid);
        }

        _units[bid] += units;
        _unsold[item] -= units;
        _score += new Score(_book.Surplus(bid) * units, _book.Reserve[item] * units, units);
    }

    private readonly record struct Change(int Bid, int Units);
}
