using System.Runtime.InteropServices;

namespace SmartAuction.Clearing;

/// <summary>A bid that may still win, with all that GSFP needs of it in one place. Amounts are in units.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal struct GsfpCandidate
{
    public long Surplus;
    public long Amount;
    public int Bid;
    public int Item;
    public int Buyer;
}
