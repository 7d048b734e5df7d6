using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Improvement;

/// <summary>The random choices of a local search. They follow from the seed alone.</summary>
internal sealed class Draws(ulong seed)
{
    private ulong _state = BitMixer.Mix(seed);

    public double Fraction() => (BitMixer.Mix(_state++) >> 11) / (double)(1L << 53);

    public int Below(int limit) => (int)(((BitMixer.Mix(_state++) >> 32) * (ulong)limit) >> 32);
}
