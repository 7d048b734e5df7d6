using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace SmartAuction.Module.Loading;

/// <summary>
/// Keeps Core and every third-party assembly in a load context of their own, so that they neither see nor
/// disturb the copies that other modules bring.
/// </summary>
internal sealed class Dependencies : AssemblyLoadContext
{
    private const string CoreName = "SmartAuction.Core";

    private static readonly Dependencies Instance = new();
    private readonly string _folder = FindFolder();

    private Dependencies()
        : base("SmartAuction")
    {
        // The cmdlets live in the default context, and Core is all that they may see of this one.
        Default.Resolving += (_, name) => name.Name == CoreName ? LoadFromAssemblyName(name) : null;
    }

    public static Assembly LoadCore() => Instance.LoadFromAssemblyName(new AssemblyName(CoreName));

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(_folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    // A platform's folder holds code compiled for it, with the native solver beside it, where the runtime looks.
    // A package also has "any": portable code without a solver, for the platforms that it was not made for.
    private static string FindFolder()
    {
        string bin = Path.GetDirectoryName(typeof(Dependencies).Assembly.Location)!;
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : OperatingSystem.IsLinux() ? "linux" : "other";
        string processor = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => "x64",
            Architecture.Arm64 => "arm64",
            _ => "other",
        };
        string own = Path.Combine(bin, system + "-" + processor);
        return Directory.Exists(own) ? own : Path.Combine(bin, "any");
    }
}
