using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Tells whose detail a descriptive column is. A header such as "Seller details: Bank" says so itself, whatever follows.</summary>
internal static class DetailHeaders
{
    private const string Suffix = "details";

    private static readonly Field[] Owners = [Field.Seller, Field.Buyer, Field.Item];

    /// <summary>Whether a field of this name may hold a whole set of details.</summary>
    public static bool HoldsDetails(string name) => name.EndsWith(Suffix, StringComparison.OrdinalIgnoreCase)
        && HeaderText.Letters(name) is Suffix or "item" + Suffix or "buyer" + Suffix or "seller" + Suffix;

    public static string Explicit(string holder, string key) => $"{holder}: {key}";

    public static bool IsExplicit(string header) => Split(header) is not null;

    /// <summary>What the detail is called in the market.</summary>
    public static string KeyOf(string header) => DetailText.Clean(Split(header)?.Key ?? header);

    /// <summary>Nobody for a column that is not kept, and two if only its cells can tell.</summary>
    /// <param name="header">A header that no field is read from.</param>
    /// <param name="subject">What each row is: an Item, a Buyer, a Seller or a Bid.</param>
    /// <param name="hasSellers">Whether the items have sellers.</param>
    public static Field[] OwnersOf(string header, Field subject, bool hasSellers)
    {
        if (!HeaderNames.IsDescriptive(header) || HeaderNames.IsAmong(header, HeaderRules.Bookkeeping))
        {
            return [];
        }

        if (subject is Field.Buyer or Field.Seller)
        {
            return [subject];
        }

        string? holder = Split(header)?.Holder;
        List<string> words = HeaderText.Parts(holder ?? HeaderText.WithoutAside(header));
        Field[] named = Array.FindAll(Owners, owner => words.Exists(word => Names(word, owner)));
        bool Has(string[] list) => words.Exists(word => list.Contains(word) || list.Contains(WithoutOwner(word)));
        if (subject == Field.Item)
        {
            bool isSellers = named.Contains(Field.Seller) || (named.Length == 0 && Has(HeaderRules.Contacts));
            return [isSellers && hasSellers ? Field.Seller : Field.Item];
        }

        return Has(HeaderRules.OfBids) ? []
            : named is [Field.Seller, ..] && !hasSellers ? [Field.Item]
            : named is [Field owner, ..] ? [owner]
            : holder is not null || HeaderNames.IsAmong(header, HeaderRules.WareHeaders) ? [Field.Item]
            : Has(HeaderRules.Contacts) || Has(HeaderRules.OfPeople) ? [Field.Buyer]
            : Has(HeaderRules.OfWares) ? [Field.Item]
            : Has(HeaderRules.OfEither) ? [Field.Buyer, Field.Item]
            : [];
    }

    /// <summary>Whether a header speaks of a buyer or a seller, as "Consignor name" does.</summary>
    public static bool NamesParty(string header) =>
        HeaderText.Parts(header).Exists(word => Names(word, Field.Buyer) || Names(word, Field.Seller));

    /// <summary>The letters of a header without those that name its owner: "Bidder's e-mail" is "email".</summary>
    public static string Bare(string header) => string.Concat(
        from word in HeaderText.Parts(HeaderText.WithoutAside(header))
        where word is not ("s" or "of" or "the") && !Array.Exists(Owners, owner => HeaderNames.IsKnown(word, owner) && !IsName(word))
        select Array.Exists(Owners, owner => Names(word, owner)) ? WithoutOwner(word) : word);

    private static bool IsName(string word) => word.EndsWith("name", StringComparison.Ordinal);

    // The owner may be written in one word with the rest, as in selleremail.
    private static bool Names(string word, Field owner) =>
        HeaderNames.IsKnown(word, owner) || HeaderNames.IsKnown(word[..^WithoutOwner(word).Length], owner);

    private static string WithoutOwner(string word) =>
        Array.Find(HeaderRules.DescriptivePrefixes, prefix => word.StartsWith(prefix, StringComparison.Ordinal)) is { } start
        && HeaderRules.Descriptive.Contains(word[start.Length..])
            ? word[start.Length..]
            : word;

    private static (string Holder, string Key)? Split(string header) =>
        header.Split(':', 2) is [string holder, string key] && HoldsDetails(holder) && DetailText.Clean(key).Length > 0 ? (holder, key) : null;
}
