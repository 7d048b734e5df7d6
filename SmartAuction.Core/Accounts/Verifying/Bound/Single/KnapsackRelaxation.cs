namespace SmartAuction.Accounts;

/// <summary>
/// A knapsack made easy: offers may be split, and the cap is replaced by a fee on each offer taken, refunded for the
/// whole cap. A set within the cap loses nothing by that, so the best split choice bounds them all. That choice takes
/// offers by their rate, profit less fee over cost, until the budget is spent or no rate is positive.
/// </summary>
/// <param name="Knapsack">The problem, with its offers in falling order of rate.</param>
/// <param name="Fee">The fee, never negative.</param>
/// <param name="Whole">The leading offers, which are taken whole.</param>
internal readonly record struct KnapsackRelaxation(Knapsack Knapsack, Int128 Fee, OfferSet Whole)
{
    public Int128 Bound => BoundOf(Whole, WholeCount);

    public int WholeCount => (int)Whole.Count;

    public bool ExceedsCap => Whole.Count > Knapsack.Cap || (Whole.Count == Knapsack.Cap && Whole.Cost < Knapsack.Budget && Gains(WholeCount));

    /// <summary>Sorts the knapsack's offers, which ends the use of any earlier relaxation of it.</summary>
    public static KnapsackRelaxation Of(Knapsack knapsack, Int128 fee)
    {
        // Among equal rates, the order that comes closest to filling both limits at once gives the search its best start.
        long idealCost = knapsack.CapBinds ? knapsack.Budget / knapsack.Cap : 0;
        knapsack.Offers.Sort((first, second) =>
        {
            int byRate = ((second.Profit - fee) * first.Cost).CompareTo((first.Profit - fee) * second.Cost);
            return byRate != 0 ? byRate : (Math.Abs(first.Cost - idealCost), first.Cost).CompareTo((Math.Abs(second.Cost - idealCost), second.Cost));
        });
        OfferSet whole = default;
        foreach (Offer offer in knapsack.Offers)
        {
            if (offer.Profit <= fee || whole.Cost + offer.Cost > knapsack.Budget)
            {
                break;
            }

            whole = whole.With(offer, 1);
        }

        return new KnapsackRelaxation(knapsack, fee, whole);
    }

    /// <summary>
    /// The most that a set can become by adding offers of at most the given offer's rate and dropping offers of at
    /// least that rate: its unspent budget earns that rate, and its overspending costs it.
    /// </summary>
    public Int128 BoundOf(in OfferSet set, int rateOffer)
    {
        Int128 bound = set.Profit + (Fee * (Knapsack.Cap - set.Count));
        if (!Gains(rateOffer))
        {
            return bound;
        }

        // Dividing rounds a gain down, which whole profits allow, and a loss toward zero, which only raises the bound.
        Offer offer = Knapsack.Offers[rateOffer];
        return bound + ((offer.Profit - Fee) * (Knapsack.Budget - set.Cost) / offer.Cost);
    }

    private bool Gains(int offer) => offer < Knapsack.Offers.Count && Knapsack.Offers[offer].Profit > Fee;
}
