using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>The headers that people give each field, compared without case, spacing, punctuation or a unit.</summary>
internal static class HeaderNames
{
    private static readonly string[] IdEndings = ["", "id", "name", "no", "nr", "num", "number", "code", "ref"];

    private static readonly Dictionary<Field, string[]> Synonyms = new()
    {
        [Field.Buyer] = Ids("buyer bidder purchaser paddle"),
        [Field.Item] = [.. Ids("item lot"), "auctionid"],
        [Field.Bid] = Words("bid amount bidamount bidamt bidprice amountbid offer offeramount offerprice"),
        [Field.Value] = Words("value valuation truevalue privatevalue buyervalue"),
        [Field.Seller] = Ids("seller vendor consignor consigner"),
        [Field.Reserve] = Words("reserve reserveprice reserveamount reservationprice minimumbid minbid minimumprice minprice floorprice"),
        [Field.Budget] = Words("budget budgetlimit buyerbudget bidderbudget totalbudget maxbudget maximumbudget spendinglimit spendlimit spendingcap budgetcap maxspend maximumspend creditlimit"),
        [Field.Cap] = Words("cap itemcap lotcap buyercap maxitems maximumitems maxlots maximumlots maxwins maximumwins itemlimit lotlimit"),
    };

    // These often mean something else, so they give way to a column that has the field's own name.
    private static readonly Dictionary<Field, string[]> Loose = new()
    {
        [Field.Buyer] = Ids("customer client participant"),
        [Field.Item] = [.. Ids("product asset"), "sku"],
        [Field.Bid] = Words("price maxbid maximumbid bidvalue"),
        [Field.Value] = [],
        [Field.Seller] = Ids("owner supplier"),
        [Field.Reserve] = Words("openbid openingbid openingprice startingbid startbid startingprice startprice askingprice minimum floor"),
        [Field.Budget] = Words("limit"),
        [Field.Cap] = Words("limit capacity maxquantity maxqty"),
    };

    private static readonly string[] Summaries = Words(
        "highest highestbid highbid topbid winningbid maxbid maximumbid lowestbid average averagebid count bidcount numberofbids totalbid totalbids estimate lowestimate highestimate");

    private static readonly string[] Scales = Words("k m mn bn 000 000s thousand thousands million millions cents pence");

    public static bool IsOwnName(string key, Field field) => key.Equals(field.ToString(), StringComparison.OrdinalIgnoreCase);

    public static bool IsSynonym(string key, Field field) => Synonyms[field].Contains(key);

    public static bool IsLoose(string key, Field field) => Loose[field].Contains(key);

    public static bool IsTotal(string label) => Key(label) is "total" or "totals" or "grandtotal" or "subtotal" or "sum";

    /// <summary>Whether a grid's label names figures that people keep beside the bids.</summary>
    public static bool IsSummary(string label) => IsTotal(label) || Summaries.Contains(Key(label));

    public static bool IsNotes(string header) => Letters(header) is "note" or "notes" or "remark" or "remarks" or "comment" or "comments";

    public static bool IsCurrency(string header) => Key(header) is "currency" or "currencycode" or "bidcurrency" or "ccy";

    /// <summary>Whether an unknown header has a word that suggests a limit which should not be passed over in silence.</summary>
    public static bool Suggests(string header, Field field) => (field, WordsOf(header)) switch
    {
        (Field.Reserve, var words) => Letters(header).Contains("reserve", StringComparison.Ordinal)
            || (words.Exists(word => word is "min" or "minimum" or "lowest" or "starting" or "opening") && words.Exists(word => word is "price" or "bid" or "amount" or "offer" or "acceptable")),
        (Field.Budget, var words) => Letters(header).Contains("budget", StringComparison.Ordinal) || words.Exists(word => word is "spend" or "spending" or "funds"),
        (Field.Cap, var words) => words.Contains("cap")
            || (words.Exists(word => word is "max" or "maximum" or "limit" or "allowed") && words.Exists(word => word is "items" or "lots" or "wins" or "purchases")),
        _ => false,
    };

    /// <summary>Whether the header says that its amounts are in thousands, cents or the like.</summary>
    public static bool NamesScale(string header) => WordsOf(header).Any(Scales.Contains);

    /// <summary>Only the letters and digits, in lower case.</summary>
    public static string Letters(string header) => string.Concat(WordsOf(header));

    /// <summary>The letters of "Reserve Price (EUR)" or "reserve_price_eur" that matter: "reserveprice".</summary>
    public static string Key(string header)
    {
        int bracket = header.AsSpan().IndexOfAny('(', '[');
        List<string> words = WordsOf(bracket > 0 ? header[..bracket] : header);
        if (words.Count > 1 && Currency.IsCode(words[^1]))
        {
            words.RemoveAt(words.Count - 1);
            words.Remove("in");
        }

        return string.Concat(words);
    }

    /// <summary>The currency that a header such as "Bid (€)" or "Budget USD" names.</summary>
    public static Currency? CurrencyOf(string header) =>
        WordsOf(header).Skip(1).Where(Currency.IsCode).Select(Currency.Parse).FirstOrDefault() ?? Currency.SymbolIn(header);

    private static List<string> WordsOf(string header)
    {
        List<string> words = [];
        StringBuilder word = new();
        foreach (char letter in header + " ")
        {
            if (char.IsLetterOrDigit(letter))
            {
                word.Append(letter == 'İ' || letter == 'ı' ? 'i' : char.ToLowerInvariant(letter));
            }
            else if (word.Length > 0)
            {
                words.Add(word.ToString());
                word.Clear();
            }
        }

        return words;
    }

    private static string[] Words(string list) => list.Split(' ');

    private static string[] Ids(string list) => [.. Words(list).SelectMany(word => IdEndings.Select(ending => word + ending))];
}
