using System.Globalization;
using SmartAuction.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
IBenchmark[] all = [.. typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type is { IsAbstract: false } && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)];

string[] unknown = [.. args.Except(all.Select(benchmark => benchmark.Name), StringComparer.OrdinalIgnoreCase)];
if (unknown.Length > 0)
{
    Console.Error.WriteLine($"No benchmark is named {string.Join(", ", unknown)}. Choose from {string.Join(", ", all.Select(benchmark => benchmark.Name))}.");
    return 2;
}

bool allMet = true;
foreach (IBenchmark benchmark in all.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name, StringComparer.OrdinalIgnoreCase)))
{
    Console.WriteLine($"== {benchmark.Name}");
    bool met = benchmark.Run();
    Console.WriteLine($"{benchmark.Name}: target {(met ? "met" : "MISSED")}");
    allMet &= met;
}

return allMet ? 0 : 1;
