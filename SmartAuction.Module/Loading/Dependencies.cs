using System.Reflection;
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
    private readonly string _folder = Path.Combine(Path.GetDirectoryName(typeof(Dependencies).Assembly.Location)!, "lib");

    private Dependencies()
        : base("SmartAuction")
    {
        Default.Resolving += (_, name) => name.Name == CoreName ? LoadFromAssemblyName(name) : null;
    }

    public static Assembly LoadCore() => Instance.LoadFromAssemblyName(new AssemblyName(CoreName));

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(_folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
