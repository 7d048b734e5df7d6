using System.Text;

namespace SmartAuction.Markets;

/// <summary>The details of the items, the buyers or the sellers, as they are gathered.</summary>
internal sealed class DetailColumns(IdTable owners, Duplicates duplicates)
{
    private readonly Dictionary<string, DetailColumn> _columns = new(StringComparer.OrdinalIgnoreCase);

    public DetailColumn this[string header] =>
        _columns.TryGetValue(header, out DetailColumn? column) ? column : _columns[header] = OnTrial(header);

    /// <summary>A column that is no part of the market until it is copied into one that is.</summary>
    public DetailColumn OnTrial(string header) => new(header, owners, duplicates);

    public void Set(int owner, AuctionDetails? details, Place place)
    {
        foreach ((string header, string? text) in details ?? AuctionDetails.None)
        {
            string clean = DetailText.Clean(header);
            DetailColumn column = this[clean.Length > 0 ? clean : nameof(AuctionItem.Details)];
            column.ForgetOriginal(owner);
            column.Set(owner, Encoding.UTF8.GetBytes(text ?? ""), place, MarketData.NoTime);
        }
    }

    /// <param name="kept">The owners that the market has, in its order.</param>
    public DetailTable ToTable(IEnumerable<int> kept) => new([..
        from column in _columns.Values
        let texts = kept.Select(column.TextOf).ToArray()
        where Array.Exists(texts, text => text is not null)
        select (column.Header, texts)]);

    public void Report(List<string> warnings)
    {
        Tally conflicts = new();
        Tally shortened = new();
        foreach (DetailColumn column in _columns.Values)
        {
            column.Report(conflicts, shortened);
        }

        conflicts.Report(warnings, "Details differ between rows, and one was kept", "Make them alike, or leave them out with -IgnoreColumn.");
        shortened.Report(
            warnings, $"Details were cut to {DetailText.MaxLength} characters", "Shorten them, or leave them out with -IgnoreColumn.");
    }
}
