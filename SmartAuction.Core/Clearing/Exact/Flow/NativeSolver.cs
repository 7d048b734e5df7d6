using System.Reflection;
using System.Runtime.InteropServices;
using Google.OrTools.Graph;
using SmartAuction.Markets;

namespace SmartAuction.Clearing.Exact.Flow;

/// <summary>Loads OR-Tools' native code before its first call, where a failure is still an error and not a crash or a hang.</summary>
internal static class NativeSolver
{
    private const string Library = "google-ortools-native";

    private static readonly Lazy<string?> Obstacle = new(FindObstacle);

    public static void Require()
    {
        if (Obstacle.Value is { } cause)
        {
            throw Unavailable(cause);
        }
    }

    public static AuctionException Unavailable(string cause) => new(
        "SolverUnavailable",
        $"PAB needs the native OR-Tools solver for this market, and it cannot load on {RuntimeInformation.RuntimeIdentifier}: {cause} "
        + "Then start a new shell. GSFP and ParallelFP work without it.");

    private static string? FindObstacle()
    {
        Assembly caller = typeof(MinCostFlow).Assembly;

        // The runtime comes first, because one that is too old can crash the process while the solver loads.
        if (OperatingSystem.IsWindows() && VisualCppRuntime.FindObstacle(caller) is { } obstacle)
        {
            return obstacle;
        }

        try
        {
            NativeLibrary.Load(Library, caller, searchPath: null);
            return null;
        }
        catch (Exception fault) when (fault is DllNotFoundException or BadImageFormatException)
        {
            return $"{FirstLines(fault.Message)} Rebuild or reinstall SmartAuction for this platform, so that it has {Library}.";
        }
    }

    // The runtime lists every path it tried. The first lines hold the reason, such as a library that the solver needs in turn.
    private static string FirstLines(string message) =>
        string.Join(' ', message.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Take(2));
}
