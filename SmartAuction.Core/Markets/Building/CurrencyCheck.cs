namespace SmartAuction.Markets;

/// <summary>Learns a market's currency, and refuses amounts that are marked with different ones.</summary>
internal sealed class CurrencyCheck
{
    private readonly MarketOptions _options;
    private readonly FaultLog _faults;
    private Currency? _currency;
    private Place _place;
    private string? _lastName;
    private bool _isMixed;

    public CurrencyCheck(MarketOptions options, FaultLog faults)
    {
        _options = options;
        _faults = faults;
        SeeName(options.Currency, new Place(new Origin("-Currency"), 0), nameof(Currency));
    }

    /// <summary>Null if no amount is marked, or the marks disagree and no option settles it.</summary>
    public string? Name => _isMixed && _options.Currency is null ? null : _currency?.ToString();

    public void SeeName(string? name, Place place, string column)
    {
        if (name is not null && name != _lastName && Currency.Named(name) is { } currency)
        {
            _lastName = name;
            See(currency, place, column, name);
        }
    }

    public void See(Currency currency, Place place, string column, string text)
    {
        if (_currency is null || (_currency.Code is null && currency.Code is not null && _currency.MayBe(currency)))
        {
            _currency = currency;
            _place = place;
        }
        else if (!_currency.MayBe(currency))
        {
            _isMixed = true;
            if (!_options.AllowsMixedCurrency)
            {
                _faults.Add(place, column, text, new Cause(
                    "MixedCurrency",
                    $"is in {currency}, but {_place.SeenFrom(place)} is in {_currency}. "
                    + "Convert the amounts to one currency, or use -IgnoreCurrency if only the marks are wrong."));
            }
        }
    }
}
