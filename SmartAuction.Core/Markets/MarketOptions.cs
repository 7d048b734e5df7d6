namespace SmartAuction.Markets;

/// <summary>How rows become a market.</summary>
public record MarketOptions
{
    /// <summary>The market's name. By default a market is named after its file or folder.</summary>
    public string? Name { get; init; }

    /// <summary>What to do with repeated bids and conflicting facts.</summary>
    public DuplicateRule OnDuplicate { get; init; }

    /// <summary>The budget of each buyer for whom the rows give none; null for no limit.</summary>
    public decimal? DefaultBudget { get; init; }

    /// <summary>The cap of each buyer for whom the rows give none; null for no limit.</summary>
    public int? DefaultCap { get; init; }

    /// <summary>The reserve of each item for which the rows give none; null for 0.</summary>
    public decimal? DefaultReserve { get; init; }

    /// <summary>The currency of the amounts, such as EUR or $. By default it is the one that they are marked with.</summary>
    public string? Currency { get; init; }

    /// <summary>Keeps ids apart that differ only in case.</summary>
    public bool CaseSensitive { get; init; }

    /// <summary>Told of whatever was resolved or passed over that deserves a look.</summary>
    public Action<string>? OnWarning { get; init; }

    internal virtual bool AllowsMixedCurrency => false;

    internal virtual void Validate()
    {
        if (Currency is not null && Markets.Currency.Named(Currency) is null)
        {
            throw new AuctionException("InvalidOption", $"Currency is {FaultLog.Quote(Currency)}. Give a code or a symbol, such as EUR or $.");
        }

        if (!Enum.IsDefined(OnDuplicate))
        {
            throw new AuctionException("InvalidOption", $"OnDuplicate is {OnDuplicate}. Give Error, Highest, Last or Latest.");
        }

        Check(nameof(DefaultBudget), DefaultBudget);
        Check(nameof(DefaultReserve), DefaultReserve);
        Check(nameof(DefaultCap), DefaultCap);
    }

    private static void Check(string option, decimal? value)
    {
        if (value is { } amount && ExactAmount.From(amount, out _) is { } cause)
        {
            throw new AuctionException("InvalidOption", FormattableString.Invariant($"{option}: {amount} {cause.Text}"));
        }
    }
}
