using System.Management.Automation;
using SmartAuction.Files.Saving;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Turns PowerShell paths (relative to <c>$PWD</c>, on a drive, with <c>~</c> or wildcards) into file system paths.</summary>
internal static class PathResolution
{
    /// <summary>The files and folders that a -Path matches, or the one that a -LiteralPath names. There is at least one.</summary>
    public static IReadOnlyList<string> ResolveExisting(this PSCmdlet cmdlet, string path, bool literal)
    {
        bool pattern = !literal && WildcardPattern.ContainsWildcardCharacters(path);
        string named = cmdlet.ResolveLiteral(path);
        if (!literal && Matches(cmdlet, path) is { Count: > 0 } matches)
        {
            return matches;
        }

        // A name such as "bids [final].csv" that matches nothing as a pattern can only mean itself.
        return Path.Exists(named)
            ? [named]
            : throw new AuctionException("PathNotFound", pattern ? $"Nothing matches {named}." : $"{named} does not exist.");
    }

    /// <summary>The path as written, without wildcards. It need not exist, so this is how output paths are resolved.</summary>
    public static string ResolveLiteral(this PSCmdlet cmdlet, string path)
    {
        try
        {
            string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            if (provider.Name != "FileSystem" || resolved.Contains('\0'))
            {
                throw new AuctionException("InvalidPath", $"{path} is not a file system path.");
            }

            Targets.RefuseDevice(resolved);
            return resolved;
        }
        catch (Exception fault) when (fault is SessionStateException or ArgumentException or NotSupportedException)
        {
            throw new AuctionException("PathNotFound", $"{path} cannot be found. {fault.Message}", fault);
        }
    }

    private static List<string> Matches(PSCmdlet cmdlet, string path)
    {
        try
        {
            return [.. cmdlet.GetResolvedProviderPathFromPSPath(path, out _).Order(StringComparer.Ordinal)];
        }
        catch (Exception fault) when (fault is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }
}
