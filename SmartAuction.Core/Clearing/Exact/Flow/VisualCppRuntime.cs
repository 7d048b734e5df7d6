using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace SmartAuction.Clearing.Exact.Flow;

/// <summary>The Microsoft Visual C++ runtime, which OR-Tools needs on Windows and does not bring.</summary>
internal static class VisualCppRuntime
{
    private const string StandardLibrary = "msvcp140.dll";

    // OR-Tools 9.15 is linked with this toolset, and a runtime must be at least as new as the toolset.
    private static readonly Version Oldest = new(14, 44);
    private static readonly string[] Libraries = ["vcruntime140.dll", "vcruntime140_1.dll", StandardLibrary];

    private static string Cure => $"Install the Microsoft Visual C++ Redistributable (x64), version {Oldest} or later.";

    /// <summary>Judges the copy that this process has loaded, since the solver will get that one. Null if it will do.</summary>
    public static string? FindObstacle(Assembly caller)
    {
        if (Array.Find(Libraries, library => !NativeLibrary.TryLoad(library, caller, searchPath: null, out _)) is { } missing)
        {
            return $"{missing} is missing. {Cure}";
        }

        using Process process = Process.GetCurrentProcess();
        FileVersionInfo? file = process.Modules.Cast<ProcessModule>()
            .FirstOrDefault(module => module.ModuleName.Equals(StandardLibrary, StringComparison.OrdinalIgnoreCase))?.FileVersionInfo;
        return file is null ? null : Judge(file.FileName, new Version(file.FileMajorPart, file.FileMinorPart));
    }

    /// <summary>A library that states no version, as Wine's does not, is given its chance.</summary>
    public static string? Judge(string path, Version version) =>
        version.Major == 0 || version >= Oldest ? null : $"{path} is version {version}, which is too old. {Cure}";
}
