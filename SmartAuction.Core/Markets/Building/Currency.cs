using System.Globalization;

namespace SmartAuction.Markets;

/// <summary>A currency as an amount is marked with it. A bare $ could be any dollar, so it has a symbol but no code.</summary>
internal sealed record Currency(string Symbol, string? Code)
{
    // Each entry is a code, then the symbol it shares with others, then any further ways to write it.
    private const string Known =
        "USD $ US$,CAD $ C$ CA$,AUD $ A$ AU$,NZD $ NZ$,HKD $ HK$,SGD $ S$,MXN $ MX$,TWD $ NT$,ARS $,CLP $,COP $,BRL R$,EUR € EURO EUROS,GBP £,"
        + "JPY ¥ ￥ 円,CNY ¥ 元 RMB,INR ₹ RS RS.,KRW ₩,RUB ₽,UAH ₴,TRY ₺ TL,ILS ₪,THB ฿,VND ₫,PHP ₱,NGN ₦,CHF FR. FR SFR,SEK KR,NOK KR,DKK KR,ISK KR,"
        + "PLN ZŁ,CZK KČ,HUF FT,RON LEI,ZAR R,IDR RP,MYR RM,AED AED,SAR SAR,EGP EGP,KES KSH,PKR PKR,KWD KWD,BHD BHD,BGN BGN,BTC ₿,ETH ETH";

    private static readonly Dictionary<string, Currency> ByMark = Index();

    public static bool IsCode(string word) =>
        word.Length == 3 && ByMark.TryGetValue(word, out Currency? known) && word.Equals(known.Code, StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if the mark is no currency. The cent sign is none, because it changes the unit.</summary>
    public static Currency? Parse(string mark) =>
        ByMark.GetValueOrDefault(mark) ?? (mark is [char sign and not ('¢' or '￠')] && IsSymbol(sign) ? new Currency(mark, null) : null);

    /// <summary>Any currency that a cell or an option names, known or not. Null for text that names none, such as a dash or N/A.</summary>
    public static Currency? Named(string text)
    {
        string name = DetailText.Clean(text).ToUpperInvariant();
        bool isName = name.Length <= IdText.MaxLength && name.Any(letter => char.IsLetter(letter) || IsSymbol(letter));
        return isName && name is not ("N/A" or "NULL") ? Parse(name) ?? new Currency(name, null) : null;
    }

    public static Currency? SymbolIn(string text) => text.Where(IsSymbol).Select(sign => Parse(sign.ToString())).FirstOrDefault();

    public bool MayBe(Currency other) => Symbol == other.Symbol && (Code is null || other.Code is null || Code == other.Code);

    public override string ToString() => Code ?? Symbol;

    private static bool IsSymbol(char letter) => char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    private static Dictionary<string, Currency> Index()
    {
        Dictionary<string, Currency> byMark = new(StringComparer.OrdinalIgnoreCase) { ["KR."] = new("KR", null) };
        foreach (string entry in Known.Split(','))
        {
            string[] marks = entry.Split(' ');
            byMark[marks[1]] = new Currency(marks[1], null);
            foreach (string mark in marks[2..].Append(marks[0]))
            {
                byMark[mark] = new Currency(marks[1], marks[0]);
            }
        }

        return byMark;
    }
}
