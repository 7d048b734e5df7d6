using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// With the surplus proven, finds the most revenue and then the most trades. Every allocation that ties on surplus
/// is in the shortlist for the best one's own loss, and has the same surplus as the best one in every part.
/// </summary>
internal sealed class TieBreak(Standing standing, PartSolver solver, Deadline deadline)
{
    private const int MaxPerBidder = 2000;

    private readonly BidBook _book = standing.Book;
    private readonly int[] _winners = (int[])standing.Winners.Clone();
    private Shortlist _list = null!;
    private List<Part> _open = [];

    /// <summary>Says whether both tie-breaks are proven.</summary>
    public bool Run()
    {
        if (SellsAllThatCanSell())
        {
            return true;
        }

        try
        {
            Focus(Shortlist.Within(standing.Slack, standing.Prices, MaxPerBidder, new Demand(_book, deadline)));
            bool proven = SolveWhere(part => Array.Exists(part.Bidders, bidder => _list.IsCompact[bidder]));
            if (_open.Count > 0 && _book.Scale.IsExact)
            {
                NarrowToOwnLoss(_list.Pool, standing.Prices.Prices);
            }

            proven &= SettleByPrices(item => _book.Reserve[item]);
            proven &= SettleByPrices(_ => 1);
            return proven;
        }
        finally
        {
            standing.Offer(_winners);
        }
    }

    private bool SellsAllThatCanSell()
    {
        for (int item = 0; item < _winners.Length; item++)
        {
            if (_winners[item] == Allocation.Unsold && !_book.BidsOnItem[item].IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    // A part that sells all its items can sell neither dearer ones nor more, so it is closed.
    private void Focus(Shortlist? list)
    {
        _list = list ?? throw new InvalidOperationException("The best allocation fell out of its own shortlist. This is a bug in SmartAuction.");
        _open = Part.Split(list.Pool).FindAll(part => part.WinnersIn(_winners).AsSpan().Contains(Allocation.Unsold));
        _list = list.Only(_open);
    }

    // Afterwards each open part is proven on this objective, and the rest are proven on all.
    private bool SettleByPrices(Func<int, long> valueOfItem)
    {
        if (_open.Count == 0)
        {
            return true;
        }

        if (TiePrices.For(_list.Pool, _open, valueOfItem) is not { } market)
        {
            return SolveWhere(_ => true);
        }

        int[] chosen = _list.Pool.Find(_winners, _book);
        market.Search(chosen, deadline);
        int[] proposal = _list.Pool.Apply(chosen, _winners, _book);
        foreach (Part part in _open)
        {
            int[] bids = part.WinnersIn(proposal);
            if (_book.ScoreOf(bids).Beats(_book.ScoreOf(part.WinnersIn(_winners))))
            {
                part.Award(bids, _winners, _book);
            }
        }

        long[] lossOfPart = NarrowToOwnLoss(market.Pool, market.Prices);
        return SolveWhere(part => lossOfPart[part.Bidders[0]] >= market.Step);
    }

    // To match the best allocation in a part, a rival may lose no more there than it does. Returns that loss by bidder.
    private long[] NarrowToOwnLoss(BundlePool valued, long[] prices)
    {
        long[] losses = new long[valued.Bundles.Count];
        valued.MeasureLosses(prices, losses);
        int[] chosen = valued.Find(_winners, _book);
        bool[] live = new bool[losses.Length];
        long[] lossOfPart = new long[valued.BidderCount];
        foreach (Part part in _open)
        {
            long loss = 0;
            foreach (int bidder in part.Bidders)
            {
                loss += losses[chosen[bidder]];
            }

            foreach (int item in part.Items)
            {
                loss += _winners[item] == Allocation.Unsold ? prices[item] : 0;
            }

            foreach (int item in part.Items)
            {
                _list.Pool.MustSell[item] |= prices[item] > loss;
            }

            foreach (int bidder in part.Bidders)
            {
                lossOfPart[bidder] = loss;
                for (int bundle = valued.Start[bidder]; bundle < valued.Start[bidder + 1]; bundle++)
                {
                    live[bundle] = losses[bundle] <= loss;
                }
            }
        }

        Focus(_list.Narrow(live));
        return lossOfPart;
    }

    private bool SolveWhere(Predicate<Part> isHard)
    {
        bool proven = true;
        List<Part> hard = _open.FindAll(isHard);
        foreach (Part part in hard)
        {
            PartResult result = solver.BreakTies(_list, part, part.WinnersIn(_winners));
            if (result.Bids is { } bids)
            {
                part.Award(bids, _winners, _book);
            }

            proven &= result.IsComplete;
            deadline.Check();
        }

        if (hard.Count > 0)
        {
            _open.RemoveAll(isHard);
            _list = _list.Only(_open);
        }

        return proven;
    }
}
