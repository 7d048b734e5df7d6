using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Clearing;

/// <summary>How far a second price lies over the runner-up's bid: one step, or a step for each band of amounts.</summary>
public sealed record IncrementScale
{
    private readonly decimal[] _starts;
    private readonly decimal[] _steps;

    /// <summary>The same step at every amount.</summary>
    /// <exception cref="AuctionException">The step is negative, too large or too fine.</exception>
    public IncrementScale(decimal step)
        : this([KeyValuePair.Create(0m, step)])
    {
    }

    /// <summary>From each amount, its step.</summary>
    /// <exception cref="AuctionException">No band starts at 0, two start at one amount, or a number is out of range.</exception>
    public IncrementScale(IEnumerable<KeyValuePair<decimal, decimal>> bands)
    {
        KeyValuePair<decimal, decimal>[] sorted = [.. bands.OrderBy(band => band.Key)];
        _starts = Array.ConvertAll(sorted, band => Checked(band.Key));
        _steps = Array.ConvertAll(sorted, band => Checked(band.Value));
        if (_starts is not [0, ..])
        {
            throw Invalid($"The increment scale has no step for the lowest bids. Start it at 0, as in @{{ 0 = 1; 50 = 5 }}.");
        }

        if (_starts.GroupBy(start => start).FirstOrDefault(start => start.Count() > 1) is { } repeated)
        {
            throw Invalid($"The increment scale has more than one step from {repeated.Key}. Give each amount once.");
        }

        Bands = Array.AsReadOnly(sorted);
    }

    /// <summary>A step of 0: the winner pays just the runner-up's bid.</summary>
    public static IncrementScale None { get; } = new(0);

    /// <summary>Each band's lowest amount and its step, from 0 up.</summary>
    public IReadOnlyList<KeyValuePair<decimal, decimal>> Bands { get; }

    internal bool IsNone => Array.TrueForAll(_steps, step => step == 0);

    /// <summary>The step over a bid of this amount.</summary>
    public decimal StepAt(decimal amount)
    {
        int found = Array.BinarySearch(_starts, amount);
        return _steps[found >= 0 ? found : Math.Max(0, ~found - 1)];
    }

    /// <summary>Whether both have the same bands.</summary>
    public bool Equals(IncrementScale? other) => other is not null && Bands.SequenceEqual(other.Bands);

    /// <inheritdoc/>
    public override int GetHashCode() => _steps.Aggregate(0, HashCode.Combine);

    /// <summary>The one step, or the bands as in <c>0 = 1; 50 = 5</c>.</summary>
    public override string ToString() => Bands.Count == 1
        ? ParameterText.Of(_steps[0])
        : string.Join("; ", Bands.Select(band => $"{ParameterText.Of(band.Key)} = {ParameterText.Of(band.Value)}"));

    private static decimal Checked(decimal amount) =>
        amount is >= 0 and <= Money.MaxUnits && decimal.Round(amount, Money.MaxDecimals) == amount
            ? amount
            : throw Invalid($"The increment has {amount}. Give amounts from 0 to 10^15 with at most {Money.MaxDecimals} decimal places.");

    private static AuctionException Invalid(FormattableString message) => new("InvalidOption", FormattableString.Invariant(message));
}
