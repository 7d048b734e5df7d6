namespace SmartAuction.Markets;

/// <summary>The bids that were left out because they are marked as withdrawn.</summary>
internal sealed class WithdrawnBids(IdTable buyers, IdTable items)
{
    private readonly Tally _all = new();
    private readonly HashSet<(int Buyer, int Item, ExactAmount Amount)> _bids = [];

    public void Add(int buyer, int item, ExactAmount amount, Place place)
    {
        if (buyer != IdTable.Refused && item != IdTable.Refused)
        {
            _all.Add(Describe(buyer, item, place));
            _bids.Add((buyer, item, amount));
        }
    }

    public void Report(BidRows standing, List<string> warnings)
    {
        if (_all.Count == 0)
        {
            return;
        }

        string count = _all.Count == 1 ? "1 bid that is marked as withdrawn was" : $"{_all.Count} bids that are marked as withdrawn were";
        _all.Report(warnings, $"{count} left out", "To read every bid, add -Column @{ Status = '' }.");

        // In a log, a withdrawal is a row of its own, and the bid that it takes back is still there.
        Tally logged = new();
        for (int bid = 0; bid < standing.Count; bid++)
        {
            int buyer = standing.Buyers[bid];
            int item = standing.Items[bid];
            if (_bids.Contains((buyer, item, standing.Amounts[bid])) || _bids.Contains((buyer, item, ExactAmount.Missing)))
            {
                logged.Add(Describe(buyer, item, standing.PlaceOf(bid)));
            }
        }

        logged.Report(warnings, "Bids were kept that another row seems to withdraw", "Mark these rows as withdrawn too if they must not win.");
    }

    private string Describe(int buyer, int item, Place place) => $"{FaultLog.Quote(buyers[buyer])} on {FaultLog.Quote(items[item])} ({place})";
}
