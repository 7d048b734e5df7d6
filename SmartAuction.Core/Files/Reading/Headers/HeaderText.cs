using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Takes a header apart, so that case, spacing, punctuation and a unit do not matter.</summary>
internal static class HeaderText
{
    /// <summary>Only the letters and digits, in lower case.</summary>
    public static string Letters(string header) => string.Concat(Words(header));

    /// <summary>The letters of "Reserve Price (EUR)" or "reserve_price_eur" that matter: "reserveprice". "Bid #" is "bidno".</summary>
    public static string Key(string header)
    {
        List<string> words = Words(WithoutAside(header));
        if (words.Count > 1 && Currency.IsCode(words[^1]))
        {
            words.RemoveAt(words.Count - 1);
            words.Remove("in");
        }

        return string.Concat(words) is var key and ("bid" or "offer") && HasNumberSign(header) ? key + "no" : string.Concat(words);
    }

    public static string WithoutAside(string header) =>
        header.AsSpan().IndexOfAny('(', '[') is > 0 and int bracket ? header[..bracket] : header;

    /// <summary>Whether the header ends in a sign for serial numbers, as "Bid #" and "Bid (No.)" do.</summary>
    public static bool HasNumberSign(string header) => header.AsSpan().TrimEnd(" .:)]") is [.., '#' or '№']
        || HeaderRules.NumberEndings.Contains(Letters(header[WithoutAside(header).Length..]));

    /// <summary>The runs of letters and digits, in lower case.</summary>
    public static List<string> Words(string header) => Split(header, (_, _) => false);

    /// <summary>The words, also split where a capital or a number begins: "bidderEmail2" has three.</summary>
    public static List<string> Parts(string header) =>
        Split(header, (last, next) => (char.IsLower(last) && char.IsUpper(next)) || char.IsDigit(last) != char.IsDigit(next));

    /// <summary>The currency that a header such as "Bid (€)" or "Budget USD" names.</summary>
    public static Currency? CurrencyOf(string header) =>
        Words(header).Skip(1).Where(Currency.IsCode).Select(Currency.Parse).FirstOrDefault() ?? Currency.SymbolIn(header);

    private static List<string> Split(string header, Func<char, char, bool> startsWord)
    {
        List<string> words = [];
        StringBuilder word = new();
        char last = ' ';
        foreach (char letter in header + " ")
        {
            if (word.Length > 0 && (!char.IsLetterOrDigit(letter) || startsWord(last, letter)))
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (char.IsLetterOrDigit(letter))
            {
                word.Append(letter is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(letter));
            }

            last = letter;
        }

        return words;
    }
}
