using SmartAuction.Clearing.Exact.Bundles;

namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// With the surplus proven, finds the most revenue and then the most trades. Every allocation that ties on surplus
/// is in the shortlist for the best one's own loss, and has the same surplus as the best one in every part.
/// </summary>
internal sealed class TieBreak(Incumbent incumbent, Shortlist shortlist, Deadline deadline)
{
    private readonly BidBook _book = incumbent.Book;
    private readonly int[] _winners = (int[])incumbent.Winners.Clone();
    private readonly PartSolver _solver = new(incumbent.Prices, double.PositiveInfinity, deadline);
    private Shortlist _list = shortlist;
    private List<Part> _open = [];

    /// <summary>Says whether both tie-breaks are proven.</summary>
    public static bool Run(Incumbent incumbent, int maxPerBidder, Deadline deadline) =>
        new TieBreak(incumbent, Holding(Shortlist.Within(incumbent.Slack, incumbent.Prices, maxPerBidder, new Demand(incumbent.Book, deadline))), deadline).Run();

    private static Shortlist Holding(Shortlist? list) =>
        list ?? throw new InvalidOperationException("The best allocation fell out of its own shortlist. This is a bug in SmartAuction.");

    private bool Run()
    {
        try
        {
            Focus(_list);
            bool proven = SolveWhere(part => !_book.Scale.IsExact || part.Bidders.Length == 1 || Array.Exists(part.Bidders, bidder => _list.IsCompact[bidder]));
            long[] losses = new long[_list.Bundles.Count];
            _list.Pool.MeasureLosses(incumbent.Prices.Prices, losses);
            proven &= Settle(new Losses(losses, incumbent.Prices.Prices, incumbent.Step));
            proven &= SettleByPrices(item => _book.Reserve[item]);
            proven &= SettleByPrices(_ => 1);
            return proven;
        }
        finally
        {
            incumbent.Offer(_winners);
        }
    }

    // A part that sells all its items can sell neither dearer ones nor more, so it is closed.
    private void Focus(Shortlist list)
    {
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

        if (TiePrices.For(_list, _open, valueOfItem) is not { } market)
        {
            return SolveWhere(_ => true);
        }

        market.Search(_winners, Adopt, deadline);
        return Settle(market.Losses());
    }

    private void Adopt(int[] proposal)
    {
        foreach (Part part in _open)
        {
            int[] bids = part.WinnersIn(proposal);
            if (_book.ScoreOf(bids).Beats(_book.ScoreOf(part.WinnersIn(_winners))))
            {
                part.Award(bids, _winners, _book);
            }
        }
    }

    // To match the best allocation in a part, a rival may lose no more there than it does. Where that is less than a
    // step no rival can beat it; the other parts are left to the integer solver.
    private bool Settle(Losses losses)
    {
        if (_open.Count == 0)
        {
            return true;
        }

        int[] chosen = _list.Pool.Find(_winners);
        bool[] live = new bool[_list.Bundles.Count];
        foreach (Part part in _open)
        {
            long loss = losses.In(part, chosen, _winners);
            foreach (int item in part.Items)
            {
                _list.MustSell[item] |= losses.OfUnsold[item] > loss;
            }

            foreach (int bidder in part.Bidders)
            {
                for (int bundle = _list.Pool.Start[bidder]; bundle < _list.Pool.Start[bidder + 1]; bundle++)
                {
                    live[bundle] = losses.OfBundle[bundle] <= loss;
                }
            }
        }

        Focus(Holding((_list with { Losses = losses }).Narrow(live)));
        chosen = _list.Pool.Find(_winners);
        return SolveWhere(part => _list.Losses!.In(part, chosen, _winners) >= losses.Step);
    }

    private bool SolveWhere(Predicate<Part> isHard)
    {
        bool proven = true;
        List<Part> hard = _open.FindAll(isHard);
        _open.RemoveAll(isHard);
        foreach (Part part in hard)
        {
            PartResult result = _solver.BreakTies(_list, part, part.WinnersIn(_winners));
            if (result.Bids is { } bids)
            {
                part.Award(bids, _winners, _book);
            }

            proven &= result.IsComplete;
            deadline.Check();
        }

        if (hard.Count > 0)
        {
            _list = _list.Only(_open);
        }

        return proven;
    }
}
