using SmartAuction.Baselines;

namespace SmartAuction.Benchmarks;

/// <summary>Version 1.0.0, built from this repository's history, to be measured beside the checkout.</summary>
internal static class FirstRelease
{
    private const string Commit = "078ac4a";

    private static readonly Lazy<string> Manifest = new(Build);

    /// <summary>Runs a script in a new shell with that version, and then in another with the checkout, and gives the lines of each.</summary>
    public static (string[] Before, string[] Now) RunBoth(string script)
    {
        string[] Run(string import) =>
            ChildShell.Run($"{import}; $ProgressPreference = $WarningPreference = 'SilentlyContinue'; {script}").Split('\n', StringSplitOptions.TrimEntries);

        return (Run($"Import-Module {ChildShell.Quote(Manifest.Value)}"), Run(ChildShell.ImportModule));
    }

    private static string Build()
    {
        string folder = Path.Combine(Repository.Root, "artifacts", Commit);
        if (!Directory.Exists(folder))
        {
            ChildShell.Run($"git clone --quiet --no-checkout {ChildShell.Quote(Repository.Root)} {ChildShell.Quote(folder)}");
        }

        // The folder may be left from a run that ended before it was built.
        ChildShell.Run($"Set-Location {ChildShell.Quote(folder)} && git checkout --quiet {Commit} && ./build.ps1 Build");
        return Path.Combine(folder, "SmartAuction.psd1");
    }
}
