namespace SmartAuction.Clearing.Exact.Proof;

/// <summary>
/// Searches the parts of a <see cref="Partition"/> that holds every allocation with at least some target surplus.
/// Their bounds and the fixed units add up to a bound on those allocations, and all others are under the target.
/// </summary>
internal sealed class PartsProof(Incumbent incumbent, Partition partition, Int128 target, bool widens)
{
    // Hard parts take turns, so that one of them cannot hold up the rest.
    private const long WorkPerTurn = 50_000_000;
    private const int MaxPartsUnderWay = 16;

    private readonly BidBook _book = incumbent.Book;
    private readonly WorkMeter _meter = incumbent.Meter;
    private readonly int[] _units = [.. partition.Fixed.Units];
    private readonly long[] _prices = [.. incumbent.Prices.Prices];
    private readonly Pacer _offers = new(incumbent.Book, incumbent.Meter);
    private Int128 _bound = incumbent.Book.ScoreOf(partition.Fixed.Units).Surplus;
    private bool _hasNewUnits = true;

    private Int128 Wanted => Int128.Max(target, incumbent.Wanted);

    public IEnumerable<Pause> Run()
    {
        Queue<Part> waiting = new();
        foreach (int[] bidders in partition.Parts)
        {
            Subproblem problem = partition.Write(bidders, _meter);
            Part part = new(problem, problem.Start(incumbent.Units, incumbent.Prices.Prices, _meter));
            Collect(part);
            if (!part.Incumbent.IsSurplusProven)
            {
                waiting.Enqueue(part);
            }

            yield return default;
        }

        Queue<Part> underWay = new();
        while (_bound >= Wanted && waiting.Count + underWay.Count > 0)
        {
            Part part = waiting.Count > 0 && underWay.Count < MaxPartsUnderWay ? waiting.Dequeue() : underWay.Dequeue();
            bool goesOn = true;
            for (long end = _meter.Done + WorkPerTurn; goesOn && _meter.Done < end && _bound >= Wanted;)
            {
                // The other parts give no more than their bounds, so this one must make up the rest.
                part.Incumbent.Least = Int128.Max(part.Incumbent.Least, Wanted - (_bound - part.Bound));
                part.Search ??= new SurplusProof(part.Incumbent, widens).Run().GetEnumerator();
                goesOn = part.Search.MoveNext();
                Collect(part);
                if (_offers.IsDue())
                {
                    Offer();
                }

                yield return default;
            }

            if (goesOn)
            {
                underWay.Enqueue(part);
            }
        }

        Offer();
    }

    private void Collect(Part part)
    {
        _bound += part.Incumbent.SurplusBound - part.Bound;
        part.Bound = part.Incumbent.SurplusBound;
        if (part.Units != part.Incumbent.Units)
        {
            part.Units = part.Incumbent.Units;
            part.Problem.CopyUnitsTo(_units, part.Units);
            _hasNewUnits = true;
        }

        if (part.Prices != part.Incumbent.Prices.Prices)
        {
            part.Prices = part.Incumbent.Prices.Prices;
            part.Problem.CopyPricesTo(_prices, part.Prices);
        }
    }

    private void Offer()
    {
        if (_hasNewUnits)
        {
            incumbent.Offer(Assignment.Of(_book, _units));
            _hasNewUnits = false;
        }

        incumbent.LowerBoundTo(Int128.Max(_bound, target - 1));

        // Without a target the parts are the whole book, so their prices serve it too.
        if (target == 0 && incumbent.IsSettled)
        {
            incumbent.OfferPrices(_prices);
        }
    }

    private sealed record Part(Subproblem Problem, Incumbent Incumbent)
    {
        public IEnumerator<Pause>? Search { get; set; }

        // What has been collected of the part so far.
        public Int128 Bound { get; set; }

        public int[]? Units { get; set; }

        public long[]? Prices { get; set; }
    }
}
