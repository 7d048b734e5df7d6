using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Clearing.Exact.Solvers;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// One part of a shortlist as a 0/1 program. A bidder with few bundles has a variable for each. One with many has a
/// variable for each bid, under rows for the cap and the budget, which admit every listed bundle and no unaffordable one.
/// </summary>
internal sealed class PartModel
{
    private const int MaxBundlesPerBid = 5;

    private readonly Shortlist _list;
    private readonly BidBook _book;
    private readonly List<int[]> _bidsOfVariable = [];
    private readonly Dictionary<int, List<int>> _variablesOfItem;

    public PartModel(Shortlist list, Part part, PriceBound prices, long window)
    {
        (_list, _book) = (list, list.Bundles.Book);
        _variablesOfItem = part.Items.ToDictionary(item => item, _ => new List<int>());
        foreach (int bidder in part.Bidders)
        {
            int first = list.Pool.Start[bidder];
            int[][] bundles = [.. Enumerable.Range(first, list.Pool.Start[bidder + 1] - first).Select(bundle => list.Bundles.Bids(bundle).ToArray())];
            int[] bids = [.. bundles.SelectMany(bundle => bundle).Distinct()];
            if (list.IsCompact[bidder] || bundles.Length > MaxBundlesPerBid * bids.Length)
            {
                AddLimits(bidder, [.. bids.Select(bid => AddVariable([bid]))], prices, window);
            }
            else
            {
                Program.Choose([.. bundles.Select(AddVariable)], exactlyOne: true);
            }
        }

        foreach (int item in part.Items)
        {
            Program.Choose(_variablesOfItem[item], exactlyOne: list.MustSell[item]);
        }
    }

    public BinaryProgram Program { get; } = new();

    /// <summary>The sum of some value over the winning bids.</summary>
    public List<Term> Sum(Func<int, Int128> valueOfBid) => Sum(Enumerable.Range(0, Program.VariableCount), valueOfBid);

    public int[] BidsIn(bool[] values) => [.. _bidsOfVariable.Where((_, variable) => values[variable]).SelectMany(bids => bids)];

    private List<Term> Sum(IEnumerable<int> variables, Func<int, Int128> valueOfBid) =>
        [.. variables.Select(variable => new Term(variable, _bidsOfVariable[variable].Aggregate(Int128.Zero, (sum, bid) => sum + valueOfBid(bid))))];

    private int AddVariable(int[] bids)
    {
        _bidsOfVariable.Add(bids);
        Array.ForEach(bids, bid => _variablesOfItem[_book.Item[bid]].Add(Program.VariableCount));
        return Program.VariableCount++;
    }

    private void AddLimits(int bidder, List<int> own, PriceBound prices, long window)
    {
        Program.AtMost(Sum(own, _ => 1), _book.Cap[bidder]);
        foreach (int variable in own.Where(variable => _list.MustWin[_bidsOfVariable[variable][0]]))
        {
            Program.Choose([variable], exactlyOne: true);
        }

        if (_book.Budget[bidder] == MarketData.NoBudget)
        {
            return;
        }

        Program.AtMost(Sum(own, bid => _book.Amount[bid]), _book.Budget[bidder]);

        // The bundle's profit lies within the window below the bidder's best. Saying so gives these rows the bound that
        // the prices prove. Rounding every number down keeps them small and only loosens the rows.
        long grain = Math.Max(1, Math.Max(_book.Scale.Unit / 100, prices.BestProfit[bidder] / 1_000_000));
        long Floor(long worth) => (worth / grain) - (worth % grain < 0 ? 1 : 0);
        long Profit(int bid) => _book.Worth[bid] - prices.Prices[_book.Item[bid]];
        Program.AtMost(Sum(own, bid => Floor(Profit(bid))), Floor(prices.BestProfit[bidder]));
        Program.AtMost(Sum(own, bid => Floor(-Profit(bid))), Floor(window - prices.BestProfit[bidder]));
    }
}
