using SmartAuction.Clearing.Exact.Proof;

namespace SmartAuction.Clearing.Exact.Ties;

/// <summary>
/// Settles what ties it can by prices alone. Every allocation that ties on surplus is in the shortlist for the best
/// one's own loss, and has the same surplus as the best one in every part. Revenue is then priced over those, and
/// units over what still ties.
/// </summary>
internal sealed class TiePricing(Incumbent incumbent, Shortlist list)
{
    private readonly BidBook _book = incumbent.Book;
    private readonly bool[] _isHard = new bool[incumbent.Book.BidderCount];
    private List<Part> _open = [];

    /// <summary>The best allocation found. Outside the hard parts it is proven on all three objectives.</summary>
    public int[] Units { get; } = [.. incumbent.Units];

    /// <summary>Returns the parts that prices leave open, with everything else fixed.</summary>
    public Partition Run()
    {
        Focus(Enumerable.Range(0, _book.BidderCount));
        SetAside(part => !_book.Scale.IsExact || !Array.TrueForAll(part.Bidders, list.IsListed));
        long[] ofBundle = new long[list.Pool.Bundles.Count];
        list.Pool.MeasureLosses(incumbent.Prices.Prices, ofBundle);
        Losses losses = new(ofBundle, incumbent.Prices.Prices, _book.Step);
        Settle(losses);
        foreach (long[] valueOfUnit in (long[][])[_book.Reserve, Array.ConvertAll(_book.Reserve, _ => 1L)])
        {
            if (_open.Count > 0 && TiePrices.For(list, _open, valueOfUnit, losses) is { } market)
            {
                market.Search(Units, Adopt, incumbent.Meter);
                Settle(losses = market.Losses());
            }
            else
            {
                SetAside(_ => true);
            }
        }

        int[] least = [.. Units];
        int[] most = [.. Units];
        for (int bid = 0; bid < _book.BidCount; bid++)
        {
            if (_isHard[_book.Bidder[bid]])
            {
                least[bid] = list.Ranges.Least[bid];
                most[bid] = list.Ranges.Most[bid];
            }
        }

        return new Partition(_book, least, most, incumbent.Meter);
    }

    // A part that leaves no more unsold than it must can sell neither dearer units nor more, so it is closed.
    private void Focus(IEnumerable<int> bidders)
    {
        int[] unsold = _book.Unsold(Units);
        _open = Part.Split(list, bidders).FindAll(part => Array.Exists(part.Items, item => unsold[item] > list.Ranges.Least[list.Ranges.UnsoldOf(item)]));
        incumbent.Meter.Add(20L * _book.BidCount);
    }

    private void Adopt(int[] proposal)
    {
        foreach (Part part in _open)
        {
            if (part.ScoreIn(_book, proposal).Beats(part.ScoreIn(_book, Units)))
            {
                part.Copy(_book, proposal, Units);
            }
        }
    }

    // To match the best allocation in a part, a rival may lose no more there than it does. Where that is less than a
    // step no rival can beat it; the other parts are hard.
    private void Settle(Losses losses)
    {
        if (_open.Count == 0)
        {
            return;
        }

        int[] chosen = list.Pool.Find(Units);
        int[] unsold = _book.Unsold(Units);
        List<int> bidders = [];
        foreach (Part part in _open)
        {
            long loss = losses.In(part, chosen, unsold);
            foreach (int item in part.Items)
            {
                list.LimitUnsold(item, losses.OfUnsold[item], loss);
            }

            foreach (int bidder in part.Bidders)
            {
                bidders.Add(bidder);
                for (int bundle = list.Pool.Start[bidder]; bundle < list.Pool.Start[bidder + 1]; bundle++)
                {
                    if (list.IsLive[bundle] && losses.OfBundle[bundle] > loss)
                    {
                        list.Strike(bundle);
                    }
                }
            }
        }

        TieBreak.RequireHolding(list.Propagate() ? list : null);
        Focus(bidders);
        SetAside(part => losses.In(part, chosen, unsold) >= losses.Step);
    }

    private void SetAside(Predicate<Part> isHard)
    {
        foreach (Part part in _open.FindAll(isHard))
        {
            Array.ForEach(part.Bidders, bidder => _isHard[bidder] = true);
        }

        _open.RemoveAll(part => _isHard[part.Bidders[0]]);
    }
}
