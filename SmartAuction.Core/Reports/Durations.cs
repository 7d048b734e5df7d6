namespace SmartAuction.Reports;

/// <summary>Runtimes in the unit that suits their size.</summary>
internal static class Durations
{
    public static string Rounded(double seconds) => Show(seconds, Figures.Rounded);

    public static string Tick(double seconds) => Show(seconds, Figures.Tick);

    // What would round to 1,000 goes to the next unit.
    private static string Show(double seconds, Func<double, string> number) => seconds switch
    {
        0 or >= 0.9995 => $"{number(seconds)} s",
        >= 0.0009995 => $"{number(seconds * 1e3)} ms",
        _ => $"{number(seconds * 1e6)} µs",
    };
}
