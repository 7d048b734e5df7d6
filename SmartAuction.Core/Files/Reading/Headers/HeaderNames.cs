using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>What <see cref="HeaderRules"/> says about a header.</summary>
internal static class HeaderNames
{
    public static FieldRule Rule(this Field field) => HeaderRules.Fields[(int)field];

    public static bool IsOwnName(string key, Field field) => key.Equals(field.ToString(), StringComparison.OrdinalIgnoreCase);

    public static bool IsSynonym(string key, Field field) => field.Rule().Names.Contains(key);

    public static bool IsLoose(string key, Field field) => field.Rule().Loose.Contains(key);

    public static bool IsKnown(string key, Field field) => IsSynonym(key, field) || IsLoose(key, field);

    public static bool IsAmong(string header, string[] keys) => keys.Contains(HeaderText.Key(header));

    public static bool IsTotal(string label) => IsAmong(label, HeaderRules.Totals);

    /// <summary>Whether a grid's label names figures that people keep beside the bids.</summary>
    public static bool IsSummary(string label) => IsTotal(label) || IsAmong(label, HeaderRules.Summaries);

    public static bool IsNotes(string header) => HeaderText.Parts(header).Exists(HeaderRules.Notes.Contains);

    /// <summary>Whether the header says that its amounts are in thousands, cents or the like.</summary>
    public static bool NamesScale(string header) => HeaderText.Words(header).Exists(HeaderRules.Scales.Contains);

    /// <summary>Whether a header or a label has words that sound like the field.</summary>
    public static bool Suggests(string header, Field field)
    {
        List<string> words = HeaderText.Parts(header);
        string letters = string.Concat(words);
        bool Has(string hint) => hint is ['*', .. var inner] ? letters.Contains(inner, StringComparison.Ordinal) : words.Contains(hint);
        return field.Rule().Hints.Any(hint => hint.Split(" + ").All(side => side.Split(' ').Any(Has)));
    }

    /// <summary>Whether there is any sign that the column holds the field.</summary>
    public static bool MayHold(string header, Field field) =>
        IsKnown(HeaderText.Key(header), field) || IsAmong(header, field.Rule().Unsure) || Suggests(header, field);

    /// <summary>Whether the column plainly cannot change who wins or what they pay.</summary>
    public static bool IsDescriptive(string header)
    {
        if (DetailHeaders.IsExplicit(header))
        {
            return true;
        }

        List<string> words = Stem(header);
        if (words.Count == 0 || words.Exists(HeaderRules.Weighty.Contains) || HeaderRules.Fields.Any(rule => Suggests(header, rule.Field)))
        {
            return false;
        }

        // "Description of the lot" is a description.
        int of = words.IndexOf("of");
        return IsNotes(header)
            || IsSerial(header)
            || IsDescriptiveWord(words[of > 0 ? of - 1 : ^1])
            || IsDescriptiveWord(string.Concat(words))
            || HeaderRules.DescriptiveHeaders.Contains(string.Concat(words));
    }

    /// <summary>Whether the header is that of a serial number, such as "ID", "Bid #" or "Table No".</summary>
    public static bool IsSerial(string header)
    {
        string key = string.Concat(Stem(header));
        return HeaderRules.NumberEndings.Any(ending => key.EndsWith(ending, StringComparison.Ordinal) && IsNumbered(key[..^ending.Length]));

        bool IsNumbered(string noun) => noun.Length == 0 || HeaderRules.Numbered.Contains(noun) || IsDescriptiveWord(noun)
            || IsSynonym(noun, Field.Buyer) || (Stem(header) is [.., var last, _] && HeaderRules.Phones.Contains(last));
    }

    public static bool IsDescriptiveTable(string name) =>
        HeaderText.Parts(name).Append(HeaderText.Letters(name)).Any(HeaderRules.DescriptiveTables.Contains);

    // "Address 2" is an address.
    private static List<string> Stem(string header)
    {
        List<string> words = HeaderText.Parts(HeaderText.WithoutAside(header)).FindAll(word => !char.IsDigit(word[0]));
        return HeaderText.HasNumberSign(header) && !HeaderRules.NumberEndings.Contains(words.LastOrDefault()) ? [.. words, "no"] : words;
    }

    private static bool IsDescriptiveWord(string word) => HeaderRules.Descriptive.Contains(word)
        || HeaderRules.DescriptivePrefixes.Any(prefix =>
            word.StartsWith(prefix, StringComparison.Ordinal) && HeaderRules.Descriptive.Contains(word[prefix.Length..]));
}
