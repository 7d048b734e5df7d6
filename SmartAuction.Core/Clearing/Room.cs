using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>What is left of one buyer's budget and cap. <see cref="Rooms"/> adds their groups.</summary>
internal struct Room(long budget, int cap)
{
    private long _budgetLeft = budget;
    private long _capLeft = cap == MarketData.NoCap ? long.MaxValue : cap;

    /// <summary>It stays <see cref="MarketData.NoBudget"/> for a buyer without one.</summary>
    public readonly long BudgetLeft => _budgetLeft;

    /// <summary>It stays <see cref="MarketData.NoCap"/> for a buyer without one.</summary>
    public readonly int CapLeft => (int)Math.Min(_capLeft, MarketData.NoCap);

    /// <summary>The highest bid that one more unit can be won with: the budget left, or -1 once the cap is reached.</summary>
    /// <remarks>It has no branch, because no processor could predict it in GSFP's filters.</remarks>
    public readonly long HighestBid => _budgetLeft | ((_capLeft - 1) >> 63);

    /// <summary>How many units fit at this amount each, up to <paramref name="most"/>.</summary>
    public readonly int UnitsThatFit(long amount, int most)
    {
        if (amount > HighestBid)
        {
            return 0;
        }

        if (most <= 1)
        {
            return most;
        }

        bool budgetCounts = amount > 0 && _budgetLeft != MarketData.NoBudget;
        return (int)Math.Min(Math.Min(most, _capLeft), budgetCounts ? _budgetLeft / amount : most);
    }

    /// <summary>Uses up room for so many units, or frees it if they are negative.</summary>
    public void Take(long amount, int units)
    {
        Spend(amount * units);
        _capLeft -= units;
    }

    public void Spend(long amount) => _budgetLeft -= _budgetLeft == MarketData.NoBudget ? 0 : amount;
}
