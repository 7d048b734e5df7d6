namespace SmartAuction.Clearing.Exact.Ties;

/// <summary>What each choice in a shortlist loses against the prices of one objective. No entry is negative.</summary>
/// <param name="OfBundle">The loss from giving a bidder this bundle.</param>
/// <param name="OfUnsold">The loss from leaving a unit of this item unsold.</param>
/// <param name="Step">The least difference in loss that is a difference in the objective.</param>
internal sealed record Losses(long[] OfBundle, long[] OfUnsold, long Step)
{
    /// <summary>What an allocation loses in one part, given each bidder's bundle and each item's unsold units.</summary>
    public long In(Part part, int[] chosen, int[] unsold)
    {
        long loss = 0;
        foreach (int bidder in part.Bidders)
        {
            loss += OfBundle[chosen[bidder]];
        }

        foreach (int item in part.Items)
        {
            loss += OfUnsold[item] * unsold[item];
        }

        return loss;
    }
}
