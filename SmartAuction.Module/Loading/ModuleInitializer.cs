using System.Management.Automation;
using System.Reflection;

namespace SmartAuction.Module.Loading;

/// <summary>Runs when PowerShell imports the module.</summary>
public sealed class ModuleInitializer : IModuleAssemblyInitializer
{
    private static readonly Lazy<bool> Published = new(PublishCoreTypes);

    public void OnImport() => _ = Published.Value;

    // PowerShell does not search a private load context for type names, so each public type is registered under its full name.
    private static bool PublishCoreTypes()
    {
        MethodInfo add = typeof(PSObject).Assembly.GetType("System.Management.Automation.TypeAccelerators", throwOnError: true)!.GetMethod("Add")!;
        Action<string, Type> register = add.CreateDelegate<Action<string, Type>>();
        foreach (Type type in Dependencies.LoadCore().GetExportedTypes())
        {
            register(type.FullName!, type);
        }

        return true;
    }
}
