namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>The last move of a chain of exchanges, and where the chain stands after it.</summary>
internal struct ChainLink
{
    public const int None = -1;

    public int Previous;

    /// <summary>A bundle given to its bidder, or the complement of an item whose loose units are left unsold.</summary>
    public int Move;

    /// <summary>The loss removed less the loss added. With no loose end left, it is the gain in worth.</summary>
    public long Gain;

    /// <summary>The units sold beyond their supply, or given up by a bidder and not yet taken.</summary>
    public long LooseEnds;

    /// <summary>A hash of the loose ends.</summary>
    public ulong Signature;

    public readonly ChainLink Then(int index, int move, long cost) => this with { Previous = index, Move = move, Gain = Gain - cost };
}
