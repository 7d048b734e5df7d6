namespace SmartAuction.Markets;

/// <summary>The SplitMix64 step. Generated markets and lotteries depend on it, so it never changes.</summary>
internal static class BitMixer
{
    public const ulong Increment = 0x9E3779B97F4A7C15;

    public static ulong Mix(ulong state)
    {
        state += Increment;
        state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
        return state ^ (state >> 31);
    }
}
