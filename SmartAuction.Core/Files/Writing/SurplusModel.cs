using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Writing;

/// <summary>
/// PAB's first objective as a plain integer program, for other solvers: a 0/1 variable for each bid that meets its
/// reserve, and a row for each item, cap and budget. Names are numbered, because few ids are valid names there.
/// </summary>
internal sealed class SurplusModel(AuctionInstance instance, CancellationToken cancellation)
{
    private const int MaxIdLength = 80;

    private readonly MarketData _market = instance.Data;

    public IEnumerable<int> Bids => Enumerable.Range(0, _market.BidCount).Where(IsVariable);

    public static string Variable(int bid) => Numbered("x", bid);

    public static string Number(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>In money, so that the objective is the surplus as an outcome shows it.</summary>
    public string Surplus(int bid) => _market.Amount(_market.BidAmount[bid] - _market.Reserve[_market.BidItem[bid]]).ToString(CultureInfo.InvariantCulture);

    /// <summary>What a reader needs in order to turn a solution back into trades.</summary>
    public IEnumerable<string> Legend() => Bids
        .Select(bid => $"{Variable(bid)}: {Shown(_market.BuyerIds[_market.BidBuyer[bid]])} wins {Shown(_market.ItemIds[_market.BidItem[bid]])}")
        .Prepend($"xN is 1 if bid N wins. Budget rows are in units of {_market.Amount(1).ToString(CultureInfo.InvariantCulture)}.")
        .Prepend($"The surplus of market {Shown(instance.Name)}.");

    /// <summary>Each row: its terms add up to at most its limit. Budgets are in whole units, so that a solver's tolerance cannot hide a cent.</summary>
    public IEnumerable<(string Name, long Limit, IEnumerable<(int Bid, long Weight)> Terms)> Rows()
    {
        Groups byItem = Groups.Of(_market.BidItem, _market.ItemCount);
        for (int item = 0; item < _market.ItemCount; item++)
        {
            if (Variables(byItem, item) is [_, ..] bids)
            {
                yield return (Numbered("item", item), 1, bids.Select(bid => (bid, 1L)));
            }
        }

        Groups byBuyer = Groups.Of(_market.BidBuyer, _market.BuyerCount);
        for (int buyer = 0; buyer < _market.BuyerCount; buyer++)
        {
            int[] bids = Variables(byBuyer, buyer);
            if (bids.Length > 0 && _market.Cap[buyer] != MarketData.NoCap)
            {
                yield return (Numbered("cap", buyer), _market.Cap[buyer], bids.Select(bid => (bid, 1L)));
            }

            if (bids.Length > 0 && _market.Budget[buyer] != MarketData.NoBudget)
            {
                yield return (Numbered("budget", buyer), _market.Budget[buyer], bids.Select(bid => (bid, _market.BidAmount[bid])));
            }
        }
    }

    /// <summary>The same terms as <see cref="Rows"/>, for one variable.</summary>
    public IEnumerable<(string Row, long Weight)> Column(int bid)
    {
        int buyer = _market.BidBuyer[bid];
        yield return (Numbered("item", _market.BidItem[bid]), 1);
        if (_market.Cap[buyer] != MarketData.NoCap)
        {
            yield return (Numbered("cap", buyer), 1);
        }

        if (_market.Budget[buyer] != MarketData.NoBudget)
        {
            yield return (Numbered("budget", buyer), _market.BidAmount[bid]);
        }
    }

    private static string Numbered(string prefix, int index) => prefix + Number(index + 1);

    // Short, on one line and in ASCII, which every solver's comments allow.
    private static string Shown(string id) =>
        $"'{string.Concat(id.Take(MaxIdLength).Select(letter => letter is >= ' ' and <= '~' ? letter : '?'))}{(id.Length > MaxIdLength ? "..." : "")}'";

    private bool IsVariable(int bid)
    {
        cancellation.ThrowIfCancellationRequested();
        return _market.BidAmount[bid] >= _market.Reserve[_market.BidItem[bid]];
    }

    private int[] Variables(Groups groups, int key) => Array.FindAll(groups[key].ToArray(), IsVariable);
}
