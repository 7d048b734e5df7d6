using SmartAuction.Clearing.Exact.Bundles;
using SmartAuction.Clearing.Exact.Mip;
using SmartAuction.Clearing.Exact.Prices;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>One part of a shortlist as a 0/1 program, with a variable for each bundle, or for each bid of a compact bidder.</summary>
internal sealed class PartModel
{
    private readonly BundleList _bundles;
    private readonly List<int> _bundleOfVariable = [];

    public PartModel(Shortlist list, Part part, PriceBound prices, long window)
    {
        _bundles = list.Bundles;
        Dictionary<int, List<int>> holders = part.Items.ToDictionary(item => item, _ => new List<int>());
        foreach (int bidder in part.Bidders)
        {
            List<int> own = [];
            for (int bundle = list.Pool.Start[bidder]; bundle < list.Pool.Start[bidder + 1]; bundle++)
            {
                own.Add(_bundleOfVariable.Count);
                foreach (int item in _bundles.Items(bundle))
                {
                    holders[item].Add(_bundleOfVariable.Count);
                }

                _bundleOfVariable.Add(bundle);
            }

            if (list.IsCompact[bidder])
            {
                AddLimits(list, bidder, own, prices, window);
            }
            else
            {
                Program.Choose(own, exactlyOne: true);
            }
        }

        foreach (int item in part.Items)
        {
            Program.Choose(holders[item], exactlyOne: list.Pool.MustSell[item]);
        }

        Program.VariableCount = _bundleOfVariable.Count;
    }

    public BinaryProgram Program { get; } = new();

    /// <summary>The sum of some value over the winning bids.</summary>
    public List<Term> Sum(Func<int, Int128> valueOfBid) => Sum(Enumerable.Range(0, _bundleOfVariable.Count), valueOfBid);

    public int[] BidsIn(bool[] values) =>
        [.. _bundleOfVariable.Where((_, variable) => values[variable]).SelectMany(bundle => _bundles.Bids(bundle).ToArray())];

    private List<Term> Sum(IEnumerable<int> variables, Func<int, Int128> valueOfBid)
    {
        List<Term> terms = [];
        foreach (int variable in variables)
        {
            Int128 value = 0;
            foreach (int bid in _bundles.Bids(_bundleOfVariable[variable]))
            {
                value += valueOfBid(bid);
            }

            terms.Add(new Term(variable, value));
        }

        return terms;
    }

    private void AddLimits(Shortlist list, int bidder, List<int> own, PriceBound prices, long window)
    {
        BidBook book = _bundles.Book;
        Program.AtMost(Sum(own, _ => 1), book.Cap[bidder]);
        foreach (int variable in own.Where(variable => list.MustWin[_bundles.Bids(_bundleOfVariable[variable])[0]]))
        {
            Program.Choose([variable], exactlyOne: true);
        }

        if (book.Budget[bidder] == MarketData.NoBudget)
        {
            return;
        }

        Program.AtMost(Sum(own, bid => book.Amount[bid]), book.Budget[bidder]);

        // No bundle beats the bidder's best profit. Saying so gives the compact rows the bound that the prices prove.
        // Each row is rounded so that it only loosens, to keep its numbers small.
        long grain = Math.Max(1, Math.Max(book.Scale.Unit / 100, prices.BestProfit[bidder] / 1_000_000));
        long Profit(int bid) => book.Worth[bid] - prices.Prices[book.Item[bid]];
        Program.AtMost(Sum(own, bid => Floor(Profit(bid), grain)), Floor(prices.BestProfit[bidder], grain));
        Program.AtMost(Sum(own, bid => Floor(-Profit(bid), grain)), Floor(window - prices.BestProfit[bidder], grain));
    }

    private static long Floor(long value, long grain) => (value / grain) - (value % grain < 0 ? 1 : 0);
}
