using System.Runtime.InteropServices;

namespace SmartAuction.Markets;

/// <summary>Makes the usual kind of <see cref="FactColumn{T}"/>.</summary>
internal static class FactColumn
{
    public static FactColumn<ExactAmount> OfAmounts(Field field, Func<int, string> nameOwner, Duplicates duplicates) =>
        new(field, nameOwner, duplicates, (first, second) => first.Exceeds(second), amount => amount.ToString());
}

/// <summary>One fact, such as the budget, for every buyer or item. It may be given once or repeated, and a second value is a conflict.</summary>
/// <param name="field">Which fact.</param>
/// <param name="nameOwner">A buyer, an item or a group as messages write it.</param>
/// <param name="duplicates">Decides conflicts.</param>
/// <param name="exceeds">Whether the first value is higher than the second.</param>
/// <param name="show">A value as messages write it.</param>
internal sealed class FactColumn<T>(
    Field field, Func<int, string> nameOwner, Duplicates duplicates, Func<T, T, bool> exceeds, Func<T, string> show)
    where T : struct, IEquatable<T>
{
    private readonly List<(T Value, Place Place, long Time)> _facts = [];

    public Field Field { get; } = field;

    public void Set(int owner, T value, Place place)
    {
        if (owner == IdTable.Refused)
        {
            return;
        }

        while (_facts.Count <= owner)
        {
            _facts.Add(default);
        }

        ref (T Value, Place Place, long Time) fact = ref CollectionsMarshal.AsSpan(_facts)[owner];
        if (fact.Place.Origin is null or { IsOriginal: true } || (!fact.Value.Equals(value) && Replaces(owner, value, place)))
        {
            fact = (value, place, duplicates.Times.OfRow);
        }
        else if (fact.Value.Equals(value))
        {
            fact.Time = Math.Max(fact.Time, duplicates.Times.OfRow);
        }
    }

    /// <summary>Drops what the market that is being edited had.</summary>
    public void ForgetOriginal(int owner)
    {
        if (Of(owner) is { Place.Origin.IsOriginal: true })
        {
            _facts[owner] = default;
        }
    }

    /// <summary>The fact and where it was given, or null if it never was.</summary>
    public (T Value, Place Place)? Of(int owner) =>
        (uint)owner < (uint)_facts.Count && _facts[owner] is { Place.Origin: not null } fact ? (fact.Value, fact.Place) : null;

    private bool Replaces(int owner, T value, Place place)
    {
        (T earlier, Place earlierPlace, long earlierTime) = _facts[owner];
        if (duplicates.Rule == DuplicateRule.Error)
        {
            string given = $"{FaultLog.Quote(show(earlier))}, given for {nameOwner(owner)} in {earlierPlace.SeenFrom(place)}";
            duplicates.RefuseFact(place, Field, show(value), given);
            return false;
        }

        duplicates.FactCount++;
        return duplicates.Replaces(exceeds(value, earlier), duplicates.Times.OfRow, earlierTime);
    }
}
