using System.Globalization;
using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>How to read a market's files. Whatever is left out is detected.</summary>
public sealed record MarketFileOptions : MarketOptions
{
    /// <summary>
    /// The header that holds a field, by the field's name: Buyer, Item, Bid, Value, Seller, Reserve, Budget, Cap,
    /// UnitsOffered, UnitsWanted, BidGroup, BidGroupCap, Status or Time.
    /// It wins over any guess. A number is a position from 1, and an empty header says that no column holds the field.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>The names of the columns, in order, for a table of bids that has no header.</summary>
    public IReadOnlyList<string>? Header { get; init; }

    /// <summary>Headers to pass over in silence, with the wildcards * and ?. A lone * stands for every column that is not read.</summary>
    public IReadOnlyList<string>? IgnoreColumns { get; init; }

    /// <summary>Files and sheets to pass over in silence, by name, with the wildcards * and ?. A lone * stands for all unread ones.</summary>
    public IReadOnlyList<string>? IgnoreTables { get; init; }

    /// <summary>The ASCII character between the fields of a text file.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The culture whose decimal mark the amounts use, and whose order of day and month the times use.</summary>
    public CultureInfo? Culture { get; init; }

    /// <summary>Whether the bids are rows or a grid.</summary>
    public TableLayout Layout { get; init; }

    /// <summary>The sheet of a workbook that holds the bids.</summary>
    public string? Sheet { get; init; }

    /// <summary>Reads amounts at face value even if they are marked with different currencies.</summary>
    public bool IgnoreCurrency { get; init; }

    /// <summary>Told what was detected: encodings, delimiters, columns and number styles.</summary>
    public Action<string>? OnDetail { get; init; }

    internal override bool AllowsMixedCurrency => IgnoreCurrency;

    internal override void Validate()
    {
        base.Validate();
        if (Delimiter is '"' or '\r' or '\n' or '\0' or > '~')
        {
            throw new AuctionException(
                "InvalidOption", "Delimiter must be one ASCII character other than a quote or a line break, such as ';'.");
        }

        if (!Enum.IsDefined(Layout))
        {
            throw new AuctionException("InvalidOption", $"Layout is {Layout}. Give Rows or Matrix.");
        }

        if (Header is [] || (IgnoreColumns ?? []).Concat(IgnoreTables ?? []).Any(pattern => pattern is null))
        {
            throw new AuctionException("InvalidOption", "Header needs at least one name, and a name to ignore cannot be null.");
        }

        _ = NamedColumns();
    }

    internal Dictionary<Field, string> NamedColumns()
    {
        Dictionary<Field, string> named = [];
        foreach ((string name, string header) in Columns ?? Enumerable.Empty<KeyValuePair<string, string>>())
        {
            if (!name.All(char.IsAsciiLetter) || !Enum.TryParse(name, ignoreCase: true, out Field field))
            {
                throw new AuctionException(
                    "InvalidOption",
                    $"-Column names {FaultLog.Quote(name)}, which is none of {string.Join(", ", Enum.GetNames<Field>())}. "
                    + "The field goes on the left and the file's header on the right: -Column @{ Item = 'Lot code' }.");
            }

            named[field] = IdText.Trim(header ?? "");
        }

        return named.GetValueOrDefault(Field.Buyer) is { Length: > 0 } shared && shared == named.GetValueOrDefault(Field.Item)
            ? throw new AuctionException(
                "InvalidOption", $"-Column gives {FaultLog.Quote(shared)} for both Buyer and Item. Each needs a column of its own.")
            : named;
    }
}
