using System.Globalization;
using SmartAuction.Files;

namespace SmartAuction.Tests.Files;

public class AmountTests : FileTests
{
    [Theory]
    [InlineData("$1,250.00", "1250")]
    [InlineData("1.250,00 €", "1250")]
    [InlineData("1 250,5", "1250.5")]
    [InlineData("1\u202F250,500", "1250.5")]
    [InlineData("1.25E+03", "1250")]
    [InlineData("1,250e-2", "0.0125")]
    [InlineData("CHF 1'250.50", "1250.5")]
    [InlineData("Fr.5.-", "5")]
    [InlineData("12,- kr.", "12")]
    [InlineData("$5 USD", "5")]
    [InlineData("₹12,34,567.5", "1234567.5")]
    [InlineData("1,250,000", "1250000")]
    [InlineData("1.250.000", "1250000")]
    [InlineData("0,250", "0.25")]
    [InlineData("1250.500", "1250.5")]
    [InlineData("+.5", ".5")]
    [InlineData("7.", "7")]
    [InlineData("１２．５", "12.5")]
    [InlineData("-0.00", "0")]
    [InlineData("1.500000000000000000000000000000000", "1.5")]
    [InlineData("999999.999999999", "999999.999999999")]
    [InlineData("999999999999.99", "999999999999.99")]
    [InlineData("1E15", "1000000000000000")]
    public void An_amount_is_read_exactly(string written, string expected) =>
        Assert.Equal(decimal.Parse(expected, CultureInfo.InvariantCulture), Bids([written])[0]);

    [Theory]
    [InlineData("-5", "InvalidAmount", "negative")]
    [InlineData("($5.00)", "InvalidAmount", "negative")]
    [InlineData("5-", "InvalidAmount", "negative")]
    [InlineData("−5", "InvalidAmount", "negative")]
    [InlineData("NaN", "InvalidAmount", "not an amount")]
    [InlineData("unlimited", "InvalidAmount", "not an amount")]
    [InlineData("5k", "InvalidAmount", "not an amount")]
    [InlineData("5%", "InvalidAmount", "not an amount")]
    [InlineData("50¢", "InvalidAmount", "not an amount")]
    [InlineData("5-6", "InvalidAmount", "not an amount")]
    [InlineData("12 34", "InvalidAmount", "not an amount")]
    [InlineData("1.2.2024", "InvalidAmount", "not an amount")]
    [InlineData("1,25.00", "InvalidAmount", "not an amount")]
    [InlineData("$5 €", "InvalidAmount", "not an amount")]
    [InlineData("0.0000000001", "LimitExceeded", "9 decimal places")]
    [InlineData("0.30000000000000004", "LimitExceeded", "9 decimal places")]
    [InlineData("1000000000000001", "LimitExceeded", "15 digits")]
    [InlineData("1e400", "LimitExceeded", "15 digits")]
    [InlineData("1,250", "AmbiguousNumber", "-Culture")]
    [InlineData("1.250", "AmbiguousNumber", "-Culture")]
    public void A_bad_amount_is_refused_with_its_place(string written, string errorId, string cause) =>
        Refused(errorId, () => Bids([written]), "sale.csv, line 2, column 'Bid'", $"'{written}'", cause);

    [Theory]
    [InlineData("1,250", "3.5", 1250)]
    [InlineData("1,250", "3,5", 1.25)]
    [InlineData("1.250", "3,5", 1250)]
    [InlineData("1.250", "3.5", 1.25)]
    [InlineData("1.250", "2.000.000", 1250)]
    public void Any_other_amount_of_the_table_decides_the_style(string doubtful, string proof, double expected)
    {
        Assert.Equal((decimal)expected, Bids([doubtful, "7", proof])[0]);
        Assert.Equal((decimal)expected, Bids([proof, "7", doubtful])[2]);
    }

    [Theory]
    [InlineData("en-US", 1250)]
    [InlineData("de-DE", 1.25)]
    public void A_culture_settles_the_style(string culture, double expected) =>
        Assert.Equal((decimal)expected, Bids(["1,250"], new() { Culture = new CultureInfo(culture) })[0]);

    [Fact]
    public void Two_styles_in_one_table_are_refused()
    {
        Refused("AmbiguousNumber", () => Bids(["1.5", "2,5"]), "line 3", "'1.5' in line 2");
        Refused("AmbiguousNumber", () => Bids(["1.5"], new() { Culture = new CultureInfo("de-DE") }), "-Culture gives a decimal comma");
    }

    [Fact]
    public void A_table_without_proof_follows_the_others_of_its_market()
    {
        Save("buyers.csv", "Buyer;Budget\nP;1.500\n");
        Save("bids.csv", "Buyer;Item;Bid\nP;A;12,5\n");
        Assert.Equal(1500, Read(Folder).Buyers[0].Budget);
    }

    [Fact]
    public void Commas_between_fields_do_not_settle_the_style()
    {
        Refused("AmbiguousNumber", () => ReadText("Buyer,Item,Bid\nP,A,1.250\nQ,A,900\n"), "line 2", "-Culture");
        Refused("AmbiguousNumber", () => ReadText("Buyer,Item,Bid\nP,A,\"1,250\"\n"));
        Refused("AmbiguousNumber", () => ReadText("Buyer,Item,Bid\nP,A,1.250 €\n"));
    }

    [Theory]
    [InlineData("$5", "6 €")]
    [InlineData("5 USD", "CA$6")]
    [InlineData("5 SEK", "6 NOK")]
    public void Mixed_currencies_are_refused_unless_ignored(string first, string second)
    {
        Refused("MixedCurrency", () => Bids([first, "1", second]), "line 4", "line 2", "-IgnoreCurrency");
        Assert.Equal([5m, 6m], Bids([first, second], new() { IgnoreCurrency = true }));
    }

    [Fact]
    public void A_currency_in_a_header_counts_too() => Refused("MixedCurrency", () => ReadText("Buyer,Item,Bid (€),Budget USD\nP,A,1,2\n"));

    [Fact]
    public void One_currency_may_be_written_several_ways() => Assert.Equal([1m, 2m, 3m, 4m], Bids(["$1", "2 usd", "US$3", "4"]));

    [Fact]
    public void A_large_amount_beside_a_fine_one_names_both() =>
        Refused("LimitExceeded", () => Bids(["0.000000001", "1000001"]), "line 3", "'1000001'", "0.000000001", "line 2", "1,000,000");

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("fr-FR")]
    [InlineData("de-CH")]
    [InlineData("en-IN")]
    [InlineData("pt-BR")]
    [InlineData("sv-SE")]
    [InlineData("pl-PL")]
    public void Amounts_formatted_by_a_culture_come_back_under_any_other(string name)
    {
        Random random = new(1);
        decimal[] amounts = [.. Enumerable.Range(0, 200).Select(_ => random.NextInt64((long)Math.Pow(10, random.Next(1, 13))) / 100m)];
        string[] written = [.. amounts.Select((amount, index) => amount.ToString(index % 2 == 0 ? "C2" : "#,0.##", new CultureInfo(name)))];
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        try
        {
            Assert.Equal(amounts, Bids(written));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private decimal[] Bids(string[] amounts, MarketFileOptions? options = null) =>
        [.. ReadText("BUYER;ITEM;Bid\n" + string.Concat(amounts.Select((amount, row) => $"B{row};A;{amount}\n")), options).Bids.Select(bid => bid.Bid)];
}
