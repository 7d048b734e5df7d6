using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>What to do about the things that are most often given in place of a market or an outcome.</summary>
internal static class MistakenInput
{
    /// <summary>Null for the right thing, and for any other mistake.</summary>
    /// <param name="given">What the user gave.</param>
    /// <param name="expected"><see cref="AuctionInstance"/> or <see cref="AuctionOutcome"/>.</param>
    public static string? Advice(PSObject given, Type expected)
    {
        string needed = expected == typeof(AuctionInstance) ? "a market" : "an outcome";
        return given.BaseObject switch
        {
            string or FileSystemInfo =>
                $"'{given}' is {(given.BaseObject is string ? "text" : "a path")}, and {needed} is needed. "
                + $"Read the file first: Import-{expected.Name} '{$"{given}".Replace("'", "''")}' | ...",
            _ when IsFlattened(given, typeof(AuctionInstance)) => SaveItThere("market", nameof(AuctionInstance)),
            _ when IsFlattened(given, typeof(AuctionOutcome)) => SaveItThere("outcome", nameof(AuctionOutcome)),
            _ => null,
        };
    }

    public static bool IsFlattened(PSObject given, Type type) =>
        given.BaseObject is PSCustomObject && given.TypeNames.Contains($"Deserialized.{type.FullName}");

    private static string SaveItThere(string thing, string noun) =>
        $"This {thing} lost its data on the way from a job, another machine or Import-Clixml. Save it there with Export-{noun} "
        + $"as .json and read it here with Import-{noun}. Start-ThreadJob and ForEach-Object -Parallel keep it whole.";
}
