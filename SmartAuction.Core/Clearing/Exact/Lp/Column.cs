namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>One variable of a linear program.</summary>
internal struct Column
{
    public const int Nonbasic = -1;

    public double Cost;
    public double Lower;
    public double Upper;

    /// <summary>The gain for each unit that it rises. It is kept up only while the column is not fixed.</summary>
    public double Reduced;

    /// <summary>Its row in the basis, or <see cref="Nonbasic"/>.</summary>
    public int Row;

    public bool IsAtUpper;

    public readonly bool CanMove => Row == Nonbasic && Lower < Upper;

    public readonly double Bound => IsAtUpper ? Upper : Lower;

    /// <summary>The way that it can move from its bound.</summary>
    public readonly int Direction => IsAtUpper ? -1 : 1;
}
