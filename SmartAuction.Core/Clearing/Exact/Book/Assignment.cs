using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact;

/// <summary>An allocation in the making. It refuses whatever would break a limit, so it is feasible at every moment.</summary>
internal sealed class Assignment(BidBook book)
{
    public BidBook Book => book;

    /// <summary>The units that each bid holds.</summary>
    public int[] Units { get; } = new int[book.BidCount];

    public int[] Unsold { get; } = (int[])book.Supply.Clone();

    public Rooms Rooms { get; } = new(book.Budget, book.Cap, book.Group, book.GroupCap);

    /// <summary>An assignment with these units, which must be feasible. Entries past the bids are ignored.</summary>
    public static Assignment Of(BidBook book, int[] units)
    {
        Assignment assignment = new(book);
        for (int bid = 0; bid < book.BidCount; bid++)
        {
            if (units[bid] != 0)
            {
                assignment.Add(bid, units[bid]);
            }
        }

        return assignment;
    }

    public static Assignment Of(BidBook book, ReadOnlySpan<Pick> bundle)
    {
        Assignment assignment = new(book);
        foreach ((int bid, int units) in bundle)
        {
            assignment.Add(bid, units);
        }

        return assignment;
    }

    /// <summary>How many more units the bid wants and its bidder has room for, whether or not they are unsold.</summary>
    public int RoomFor(int bid) => Rooms.UnitsThatFit(book.Bidder[bid], bid, book.Amount[bid], book.Units[bid] - Units[bid], Units[bid]);

    public int UnitsThatFit(int bid) => Unsold[book.Item[bid]] == 0 ? 0 : Math.Min(RoomFor(bid), Unsold[book.Item[bid]]);

    public void Add(int bid, int units)
    {
        if (units < 0 || units > UnitsThatFit(bid))
        {
            throw new InvalidOperationException("The solver proposed an allocation that breaks a limit. This is a bug in SmartAuction.");
        }

        Change(bid, units);
    }

    /// <summary>Adds as many of these units as fit, and says whether that was all.</summary>
    public bool AddUpTo(int bid, int units)
    {
        int fitting = units <= 0 ? 0 : Math.Min(units, UnitsThatFit(bid));
        if (fitting > 0)
        {
            Change(bid, fitting);
        }

        return fitting >= units;
    }

    public void Remove(int bid, int units) => Change(bid, -Math.Clamp(units, 0, Units[bid]));

    private void Change(int bid, int units)
    {
        Rooms.Take(book.Bidder[bid], bid, book.Amount[bid], units, Units[bid]);
        Units[bid] += units;
        Unsold[book.Item[bid]] -= units;
    }
}
