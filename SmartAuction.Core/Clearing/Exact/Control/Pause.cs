namespace SmartAuction.Clearing.Exact;

/// <summary>
/// A long search is written as a sequence of pauses. At each, its incumbent is up to date, and its caller may let
/// another search have a turn, hand it a better allocation, or abandon it.
/// </summary>
internal readonly struct Pause;

internal static class Pauses
{
    /// <summary>Runs a search to its end without pausing.</summary>
    public static void Finish<T>(this IEnumerable<T> search)
    {
        foreach (T _ in search)
        {
        }
    }

    /// <summary>Runs one search and then another, which is not even prepared until the first has ended.</summary>
    public static IEnumerable<Pause> Then(this IEnumerable<Pause> first, Func<IEnumerable<Pause>> next)
    {
        foreach (Pause pause in first)
        {
            yield return pause;
        }

        yield return default;
        foreach (Pause pause in next())
        {
            yield return pause;
        }
    }
}
