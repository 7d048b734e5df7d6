using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Finds the numbered columns with which a row holds several bids: Item 1, Bid 1, Item 2, Bid 2.</summary>
internal static class RepeatedColumns
{
    private const int MaxCounterDigits = 3;

    /// <summary>For each counter that has a bid and an item or a buyer, the columns that carry it.</summary>
    public static List<FieldColumns> Find(string[] headers, ColumnChoices choices)
    {
        Dictionary<string, int> seen = [];
        List<(string Counter, string Stem, int Column)> numbered = [];
        for (int column = 0; column < headers.Length; column++)
        {
            // Some forms repeat a question without numbering it.
            int earlier = seen.GetValueOrDefault(headers[column]);
            seen[headers[column]] = earlier + 1;
            (string? counter, string stem) = Split(headers[column]);
            if (stem.Length > 0 && (counter is not null || earlier > 0))
            {
                numbered.Add(($"{counter}/{earlier}", stem, column));
            }
        }

        return numbered.Count == 0 ? [] : [..
            from header in numbered
            group (header.Stem, header.Column) by header.Counter into headersOfCounter
            let columns = new FieldColumns(field => ColumnOf(field, [.. headersOfCounter], choices))
            where columns.Has(Field.Bid) && (columns.Has(Field.Item) || columns.Has(Field.Buyer))
            select columns];
    }

    /// <summary>
    /// Adds the columns that the whole row shares. A fact of the row's first item or bid says nothing about another,
    /// but a group that has no numbered columns is that of all the row's bids.
    /// </summary>
    public static IEnumerable<FieldColumns> Complete(List<FieldColumns> repeats, FieldColumns shared)
    {
        bool sharesGroup = !repeats.Exists(own => own.Has(Field.BidGroup));
        bool IsShared(Field field, FieldColumns own) =>
            field is Field.BidGroup or Field.BidGroupCap ? sharesGroup : !own.Has(field.Rule().About);
        return repeats.Select(own => new FieldColumns(field => !own.Has(field) && IsShared(field, own) ? shared[field] : own[field]));
    }

    private static int ColumnOf(Field field, (string Stem, int Column)[] headers, ColumnChoices choices)
    {
        string? named = choices.Named.GetValueOrDefault(field);
        if (named == "" || field.Rule().Type == FieldType.Remark)
        {
            return FieldColumns.Absent;
        }

        // "Item 2 bid" is a bid.
        string Bare(string stem) =>
            field != Field.Item && Array.Find(["item", "lot"], word => stem.Contains(word, StringComparison.Ordinal)) is { } item
            ? stem.Replace(item, "", StringComparison.Ordinal)
            : stem;

        Predicate<string>[] byRank =
        [
            stem => named is not null && stem == Split(named).Stem,
            stem => HeaderNames.IsOwnName(stem, field),
            stem => HeaderNames.IsSynonym(stem, field) || HeaderNames.IsSynonym(Bare(stem), field),
            stem => HeaderNames.IsLoose(stem, field) || HeaderNames.IsLoose(Bare(stem), field),
        ];
        return byRank.Select(fits => Array.FindAll(headers, header => fits(header.Stem))).FirstOrDefault(found => found.Length > 0) is [var only]
            ? only.Column
            : FieldColumns.Absent;
    }

    // The counter may stand anywhere, also in brackets. The stem is the key of the rest.
    private static (string? Counter, string Stem) Split(string header)
    {
        List<string> words = HeaderText.Parts(HeaderText.WithoutAside(header));
        bool isChoice = words.Contains("choice");
        string? counter = words.Select(Counter).FirstOrDefault(found => found is not null)
            ?? (HeaderText.Parts(header) is [.., var last] && !HeaderNames.NamesScale(last) ? Counter(last) : null);
        words.RemoveAll(word => Counter(word) is not null || HeaderRules.Fillers.Contains(word));
        return (counter, words.Count == 0 && isChoice ? "item" : HeaderText.Key(string.Join(' ', words)));
    }

    private static string? Counter(string word) => word.Length <= MaxCounterDigits && word.All(char.IsAsciiDigit)
        ? word.TrimStart('0')
        : Array.IndexOf(HeaderRules.Ordinals, word) is >= 0 and int index ? (index + 1).ToString(CultureInfo.InvariantCulture) : null;
}
