using System.Diagnostics;

namespace SmartAuction.Baselines;

/// <summary>Starts new PowerShell processes, also where no pwsh is installed.</summary>
internal static class ChildShell
{
    // build.ps1 names the PowerShell that it runs in. Without it, the one in the README is fetched.
    private static readonly Lazy<string> Home = new(() =>
        Environment.GetEnvironmentVariable("SMARTAUCTION_PSHOME")
        ?? Finish(Redirected("dotnet", ["tool", "exec", "PowerShell@7.6.10", "-y", "--", "-NoProfile", "-Command", "$PSHOME"])).Split('\n')[^1]);

    /// <summary>A command that imports the built module.</summary>
    public static string ImportModule => $"Import-Module {Quote(Path.Combine(Repository.Root, "SmartAuction.psd1"))}";

    public static string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>Runs the command in a new shell and gives what it printed, trimmed. Throws if the shell fails.</summary>
    public static string Run(string command) => Finish(StartInfo(command));

    public static ProcessStartInfo StartInfo(string command)
    {
        string[] arguments = ["-NoProfile", "-NonInteractive", "-Command", command];
        bool bringsOwnRuntime = File.Exists(Path.Combine(Home.Value, "System.Private.CoreLib.dll"));
        return bringsOwnRuntime
            ? Redirected(Path.Combine(Home.Value, OperatingSystem.IsWindows() ? "pwsh.exe" : "pwsh"), arguments)
            : Redirected("dotnet", [Path.Combine(Home.Value, "pwsh.dll"), .. arguments]);
    }

    private static ProcessStartInfo Redirected(string program, string[] arguments) => new(program, arguments)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,

        // Telemetry would put the network into a measurement.
        Environment = { ["POWERSHELL_TELEMETRY_OPTOUT"] = "1" },
    };

    private static string Finish(ProcessStartInfo start)
    {
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Trim()
            : throw new InvalidOperationException($"The shell ended with exit code {process.ExitCode}: {output}{errors.Result}");
    }
}
