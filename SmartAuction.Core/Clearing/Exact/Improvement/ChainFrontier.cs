namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>The chains under way, most promising first. Of chains with the same loose ends, only the first to come up is followed.</summary>
internal sealed class ChainFrontier
{
    private const int MaxLinks = 2_000_000;

    private readonly PriorityQueue<int, Rank> _queue = new();
    private readonly HashSet<Ends> _followed = [];
    private ChainLink[] _links = new ChainLink[256];
    private int _count;
    private long _looseEndPenalty;

    /// <summary>The chain without loose ends that gains the most, if there is one yet.</summary>
    public int BestComplete { get; private set; }

    public ref readonly ChainLink this[int index] => ref _links[index];

    public void Restart(in ChainLink root, long looseEndPenalty)
    {
        _queue.Clear();
        _followed.Clear();
        (_count, BestComplete, _looseEndPenalty) = (0, ChainLink.None, Math.Max(looseEndPenalty, 1));
        Add(root);
    }

    public void Add(in ChainLink link)
    {
        if (_count == MaxLinks || _followed.Contains(new Ends(link.Signature)))
        {
            return;
        }

        if (_count == _links.Length)
        {
            Array.Resize(ref _links, 2 * _count);
        }

        _links[_count] = link;
        if (link.LooseEnds == 0 && (BestComplete == ChainLink.None || link.Gain > _links[BestComplete].Gain))
        {
            BestComplete = _count;
        }

        _queue.Enqueue(_count, new Rank((link.LooseEnds * _looseEndPenalty) - link.Gain, _count));
        _count++;
    }

    public bool TryTakeBest(out int index)
    {
        while (_queue.TryDequeue(out index, out _))
        {
            if (_followed.Add(new Ends(_links[index].Signature)))
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Ends(ulong Signature);

    private readonly record struct Rank(long Cost, int Age) : IComparable<Rank>
    {
        public int CompareTo(Rank other) => Cost != other.Cost ? Cost.CompareTo(other.Cost) : Age - other.Age;
    }
}
