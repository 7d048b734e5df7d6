using System.Globalization;
using SmartAuction.Markets;

namespace SmartAuction.Files.Writing;

/// <summary>
/// PAB's first objective as a plain integer program, for other solvers: a variable for the units of each bid that meets its
/// reserve, and a row for each item, cap, budget and group. A bid of several units counts in its group through a 0/1
/// variable of its own. Names are numbered, because few ids are valid names there.
/// </summary>
internal sealed class SurplusModel(AuctionInstance instance, CancellationToken cancellation)
{
    private const int MaxIdLength = 80;

    private readonly MarketData _market = instance.Data;

    public IEnumerable<int> Bids => Enumerable.Range(0, _market.BidCount).Where(IsVariable);

    /// <summary>Every variable is a whole number from 0 to its most.</summary>
    public IEnumerable<(string Name, int Most)> Variables =>
        Bids.Select(bid => (Variable(bid), _market.MostUnitsOf(bid))).Concat(Bids.Where(HasIndicator).Select(bid => (Indicator(bid), 1)));

    public static string Variable(int bid) => Numbered("x", bid);

    public static string Number(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>In money, so that the objective is the surplus as an outcome shows it.</summary>
    public string Surplus(int bid) =>
        _market.Amount(_market.BidAmount[bid] - _market.Reserve[_market.BidItem[bid]]).ToString(CultureInfo.InvariantCulture);

    /// <summary>What a reader needs in order to turn a solution back into trades.</summary>
    public IEnumerable<string> Legend()
    {
        yield return $"The surplus of market {Shown(instance.Name)}.";
        string meaning = _market.UnitsOffered is null ? "1 if bid N wins" : "the number of units that bid N wins";
        yield return $"xN is {meaning}. Budget rows are in units of {_market.Amount(1).ToString(CultureInfo.InvariantCulture)}.";
        if (Bids.Any(HasIndicator))
        {
            yield return "yN is 1 if bid N may win any units, and counts against the cap of its group.";
        }

        foreach (int bid in Bids)
        {
            yield return $"{Variable(bid)}: {Shown(_market.BuyerIds[_market.BidBuyer[bid]])} wins {Shown(_market.ItemIds[_market.BidItem[bid]])}";
        }
    }

    /// <summary>Each row: its terms add up to at most its limit. Budgets are whole, so that a solver's tolerance cannot hide a cent.</summary>
    public IEnumerable<(string Name, long Limit, IEnumerable<(string Variable, long Weight)> Terms)> Rows()
    {
        foreach ((int item, int[] bids) in BidsBy(_market.BidItem, _market.ItemCount))
        {
            yield return (Numbered("item", item), _market.OfferedOf(item), bids.Select(bid => (Variable(bid), 1L)));
        }

        foreach ((int buyer, int[] bids) in BidsBy(_market.BidBuyer, _market.BuyerCount))
        {
            if (_market.Cap[buyer] != MarketData.NoCap)
            {
                yield return (Numbered("cap", buyer), _market.Cap[buyer], bids.Select(bid => (Variable(bid), 1L)));
            }

            if (_market.Budget[buyer] != MarketData.NoBudget)
            {
                yield return (Numbered("budget", buyer), _market.Budget[buyer], bids.Select(bid => (Variable(bid), _market.BidAmount[bid])));
            }
        }

        foreach ((int group, int[] bids) in BidsBy(_market.BidGroup ?? [], _market.GroupCap.Length))
        {
            yield return (Numbered("group", group), _market.GroupCap[group], bids.Select(bid => (HasIndicator(bid) ? Indicator(bid) : Variable(bid), 1L)));
        }

        foreach (int bid in Bids.Where(HasIndicator))
        {
            yield return (Numbered("link", bid), 0, [(Variable(bid), 1), (Indicator(bid), -_market.MostUnitsOf(bid))]);
        }
    }

    /// <summary>The same terms as <see cref="Rows"/>, for one bid's variables in turn.</summary>
    public IEnumerable<(string Variable, string Row, long Weight)> Columns(int bid)
    {
        int buyer = _market.BidBuyer[bid];
        string units = Variable(bid);
        yield return (units, Numbered("item", _market.BidItem[bid]), 1);
        if (_market.Cap[buyer] != MarketData.NoCap)
        {
            yield return (units, Numbered("cap", buyer), 1);
        }

        if (_market.Budget[buyer] != MarketData.NoBudget)
        {
            yield return (units, Numbered("budget", buyer), _market.BidAmount[bid]);
        }

        if (HasIndicator(bid))
        {
            yield return (units, Numbered("link", bid), 1);
            yield return (Indicator(bid), Numbered("link", bid), -_market.MostUnitsOf(bid));
        }

        if (_market.GroupOf(bid) is var group and not MarketData.NoGroup)
        {
            yield return (HasIndicator(bid) ? Indicator(bid) : units, Numbered("group", group), 1);
        }
    }

    private static string Indicator(int bid) => Numbered("y", bid);

    private static string Numbered(string prefix, int index) => prefix + Number(index + 1);

    // Short, on one line and in ASCII, which every solver's comments allow.
    private static string Shown(string id) =>
        $"'{string.Concat(id.Take(MaxIdLength).Select(letter => letter is >= ' ' and <= '~' ? letter : '?'))}{(id.Length > MaxIdLength ? "..." : "")}'";

    private bool IsVariable(int bid)
    {
        cancellation.ThrowIfCancellationRequested();
        return _market.BidAmount[bid] >= _market.Reserve[_market.BidItem[bid]];
    }

    private bool HasIndicator(int bid) => _market.GroupOf(bid) != MarketData.NoGroup && _market.MostUnitsOf(bid) > 1;

    // Each key that has variables, with their bids. A negative key is none.
    private IEnumerable<(int Key, int[] Bids)> BidsBy(int[] keyOfBid, int keyCount)
    {
        int[] bids = [.. Enumerable.Range(0, keyOfBid.Length).Where(bid => keyOfBid[bid] >= 0 && IsVariable(bid))];
        Groups places = Groups.Of(Array.ConvertAll(bids, bid => keyOfBid[bid]), keyCount);
        return Enumerable.Range(0, keyCount)
            .Where(key => !places[key].IsEmpty)
            .Select(key => (key, Array.ConvertAll(places[key].ToArray(), place => bids[place])));
    }
}
