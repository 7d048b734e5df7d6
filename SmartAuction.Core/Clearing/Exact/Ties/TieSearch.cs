using SmartAuction.Clearing.Exact.Improvement;
using SmartAuction.Clearing.Exact.Tree;

namespace SmartAuction.Clearing.Exact.Ties;

/// <summary>
/// Breaks ties by tree search. Each search keeps the proven surplus and must meet <see cref="Floors"/> a little above
/// what the best allocation sells: first in reserves, then in units. When it finds none, that objective is proven.
/// </summary>
internal sealed class TieSearch(Incumbent incumbent)
{
    private const int MaxRetreats = 20;

    // With bundles this long, the compact relaxation can be far the quicker or far the slower, so both take turns.
    private const double LongBundle = 8;
    private const long CompactHeadStart = 10_000_000;

    private readonly BidBook _book = incumbent.Book;

    public IEnumerable<Pause> Run()
    {
        Floors all = Floors.For(_book, 0, 0);
        long reserveStep = Math.Max(_book.Reserve.Aggregate(0L, Divisors.GreatestCommon), 1);
        IEnumerable<Pause> reserves = Raise(() => incumbent.Score.Reserves, all.UnsoldReserves, reserveStep, target => Floors.For(_book, target, 0));
        IEnumerable<Pause> units = Raise(() => incumbent.Score.Units, all.UnsoldUnits, 1, target => Floors.For(_book, incumbent.Score.Reserves, (long)target));
        foreach (Pause pause in reserves.Concat(units))
        {
            yield return pause;
        }

        incumbent.AreTiesProven = true;
    }

    // Asks for one step more, and for twice as much whenever it got just what it asked for.
    private IEnumerable<Pause> Raise(Func<Int128> reached, Int128 most, long step, Func<Int128, Floors> floorsFor)
    {
        for (Int128 stride = step; reached() + step <= most;)
        {
            Int128 target = Int128.Min(reached() + stride, most);
            foreach (Pause pause in Meet(floorsFor(target)).TakeWhile(_ => reached() < target))
            {
                yield return pause;
            }

            most = reached() < target ? target - step : most;
            stride = reached() == target ? 2 * stride : step;
        }
    }

    // Ends without an allocation that meets the floors only if there is none.
    private IEnumerable<Pause> Meet(Floors floors)
    {
        using IEnumerator<Pause> mixed = Meet(floors, mixesBundles: true).GetEnumerator();
        using IEnumerator<Pause>? compact = _book.MeanLength() >= LongBundle ? Meet(floors, mixesBundles: false).GetEnumerator() : null;
        for (long lead = CompactHeadStart; ;)
        {
            long start = incumbent.Meter.Done;
            bool isCompact = compact is not null && lead > 0;
            if (!(isCompact ? compact! : mixed).MoveNext())
            {
                yield break;
            }

            lead += (incumbent.Meter.Done - start) * (isCompact ? -1 : 1);
            yield return default;
        }
    }

    private IEnumerable<Pause> Meet(Floors floors, bool mixesBundles)
    {
        Int128 Surplus() => incumbent.Score.Surplus;
        RootNode root = new(incumbent, Surplus, floors, mixesBundles);
        IEnumerable<Pause> search = root.Solve()
            .Then(() => mixesBundles ? root.Dive(Surplus, new Draws(0), noise: 0, MaxRetreats) : [])
            .Then(() => root.Search(Surplus));
        foreach (Pause pause in search)
        {
            yield return pause;
        }
    }
}
