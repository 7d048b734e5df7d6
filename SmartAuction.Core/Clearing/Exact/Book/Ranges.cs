using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact;

/// <summary>
/// The least and the most units of each variable, in the allocations still in question. The variables are the bids,
/// and after them each item's unsold units, so that the variables of an item add up to its supply.
/// </summary>
internal sealed class Ranges
{
    // Round a circle of rules, vast ranges may shrink by a few units at a time. It ends once the least units stop rising.
    private const int MaxTurnsPerNode = 100;

    private readonly BidBook _book;
    private readonly WorkMeter _meter;
    private readonly List<(int Variable, int Least, int Most)>? _trail;

    // Items come first, then bidders.
    private readonly bool[] _isWaiting;
    private readonly Queue<int> _waiting = new();
    private readonly int[] _placesTaken;
    private bool _isEmpty;

    /// <param name="book">The market.</param>
    /// <param name="meter">Counts the work.</param>
    /// <param name="canUndo">Whether to remember each change for <see cref="Undo"/>.</param>
    public Ranges(BidBook book, WorkMeter meter, bool canUndo = false)
    {
        _book = book;
        _meter = meter;
        _trail = canUndo ? [] : null;
        _isWaiting = new bool[book.ItemCount + book.BidderCount];
        _placesTaken = new int[book.GroupCap.Length];
        Least = new int[book.BidCount + book.ItemCount];
        Most = [.. book.Units, .. book.Supply];
    }

    public int[] Least { get; }

    public int[] Most { get; }

    /// <summary>The present state, to return to.</summary>
    public int Mark => _trail!.Count;

    public int UnsoldOf(int item) => _book.BidCount + item;

    public bool IsFixed(int variable) => Least[variable] == Most[variable];

    /// <summary>How many of a bidder's bids must win something.</summary>
    public int RequiredBids(int bidder)
    {
        ReadOnlySpan<int> least = Least.AsSpan(_book.BidsOf(bidder));
        return least.Length - least.Count(0);
    }

    /// <summary>Whether a bundle is within the ranges, given its bidder's <see cref="RequiredBids"/>.</summary>
    public bool Admit(ReadOnlySpan<Lot> bundle, int requiredBids)
    {
        foreach (ref readonly Lot lot in bundle)
        {
            if (lot.Units > Most[lot.Bid] || lot.Units < Least[lot.Bid])
            {
                return false;
            }

            requiredBids -= Least[lot.Bid] > 0 ? 1 : 0;
        }

        return requiredBids == 0;
    }

    /// <summary>Narrows one range. <see cref="Propagate"/> draws the conclusions.</summary>
    public void Narrow(int variable, long least, long most)
    {
        if (least <= Least[variable] && most >= Most[variable])
        {
            return;
        }

        least = Math.Max(least, Least[variable]);
        most = Math.Min(most, Most[variable]);
        if (least > most)
        {
            _isEmpty = true;
            return;
        }

        _trail?.Add((variable, Least[variable], Most[variable]));
        Least[variable] = (int)least;
        Most[variable] = (int)most;
        bool isBid = variable < _book.BidCount;
        Wake(isBid ? _book.Item[variable] : variable - _book.BidCount);
        if (isBid)
        {
            Wake(_book.ItemCount + _book.Bidder[variable]);
        }
    }

    /// <summary>Narrows some variables from the first on, each to so many units above its least.</summary>
    public void NarrowAboveLeast(int first, ReadOnlySpan<(long Least, long Most)> extra)
    {
        for (int index = 0; index < extra.Length; index++)
        {
            int held = Least[first + index];
            Narrow(first + index, held + extra[index].Least, held + extra[index].Most);
        }
    }

    /// <summary>Narrows until nothing more follows, and says whether an allocation may be left. If so, the least units are one.</summary>
    /// <param name="bidderRule">A further rule for a bidder whose ranges changed. It returns false if they have no bundle left.</param>
    public bool Propagate(Func<int, bool>? bidderRule = null)
    {
        for (long turn = 0; !_isEmpty && _waiting.TryDequeue(out int node); turn++)
        {
            if (node < _book.ItemCount)
            {
                ApplySupply(node, raisesLeast: turn < MaxTurnsPerNode * _isWaiting.LongLength);
            }
            else
            {
                ApplyRoom(node - _book.ItemCount);
                _isEmpty = _isEmpty || bidderRule?.Invoke(node - _book.ItemCount) == false;
            }

            // Each rule draws all its conclusions at once, so its own changes need not wake it.
            _isWaiting[node] = false;
        }

        return !_isEmpty;
    }

    /// <summary>Returns to a state that had been propagated.</summary>
    public void Undo(int mark)
    {
        for (int change = _trail!.Count - 1; change >= mark; change--)
        {
            (int variable, int least, int most) = _trail[change];
            Least[variable] = least;
            Most[variable] = most;
        }

        _trail.RemoveRange(mark, _trail.Count - mark);
        while (_waiting.TryDequeue(out int node))
        {
            _isWaiting[node] = false;
        }

        _isEmpty = false;
    }

    public void WakeBidder(int bidder) => Wake(_book.ItemCount + bidder);

    private void Wake(int node)
    {
        if (!_isWaiting[node])
        {
            _isWaiting[node] = true;
            _waiting.Enqueue(node);
        }
    }

    // Each variable of an item is its supply less all the others.
    private void ApplySupply(int item, bool raisesLeast)
    {
        ReadOnlySpan<int> bids = _book.BidsOnItem[item];
        int unsold = UnsoldOf(item);
        long spare = _book.Supply[item] - Least[unsold];
        long excess = Most[unsold] - _book.Supply[item];
        foreach (int bid in bids)
        {
            spare -= Least[bid];
            excess += Most[bid];
        }

        excess = raisesLeast || excess < 0 ? excess : int.MaxValue;
        Narrow(unsold, Most[unsold] - excess, Least[unsold] + spare);
        foreach (int bid in bids)
        {
            Narrow(bid, Most[bid] - excess, Least[bid] + spare);
        }

        _meter.Add(10 + (5 * bids.Length));
    }

    // A bid can hold no more than fits beside the least units of the bidder's other bids.
    private void ApplyRoom(int bidder)
    {
        int first = _book.Start[bidder];
        int end = _book.Start[bidder + 1];
        Room room = new(_book.Budget[bidder], _book.Cap[bidder]);
        bool holdsAny = false;
        for (int bid = first; bid < end; bid++)
        {
            if (Least[bid] > 0)
            {
                holdsAny = true;
                _isEmpty |= room.UnitsThatFit(_book.Amount[bid], Least[bid]) < Least[bid];
                room.Take(_book.Amount[bid], _isEmpty ? 0 : Least[bid]);
                _isEmpty |= _book.GroupOf(bid) is var group and not MarketData.NoGroup && ++_placesTaken[group] > _book.GroupCap[group];
            }
        }

        for (int bid = first; holdsAny && bid < end; bid++)
        {
            if (!IsFixed(bid))
            {
                bool isShutOut = Least[bid] == 0 && _book.GroupOf(bid) is var group and not MarketData.NoGroup && _placesTaken[group] >= _book.GroupCap[group];
                Narrow(bid, 0, isShutOut ? 0 : Least[bid] + room.UnitsThatFit(_book.Amount[bid], Most[bid] - Least[bid]));
            }
        }

        for (int bid = first; holdsAny && _book.Group is not null && bid < end; bid++)
        {
            if (_book.Group[bid] != MarketData.NoGroup)
            {
                _placesTaken[_book.Group[bid]] = 0;
            }
        }

        _meter.Add(10 + (3 * (end - first)));
    }
}
