using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Refuses a market whose amounts are marked with different currencies.</summary>
internal sealed class CurrencyCheck(bool ignore, FaultLog faults)
{
    private Currency? _currency;
    private Place _place;

    public void See(Currency currency, Place place, string column, string text)
    {
        if (ignore)
        {
            return;
        }

        if (_currency is not null && !_currency.MayBe(currency))
        {
            faults.Add(place, column, text, new Cause(
                "MixedCurrency",
                $"is in {currency}, but {_place.SeenFrom(place)} is in {_currency}. "
                + "Convert the amounts to one currency, or use -IgnoreCurrency if only the marks are wrong."));
        }
        else if (_currency is null || (_currency.Code is null && currency.Code is not null))
        {
            _currency = currency;
            _place = place;
        }
    }
}
