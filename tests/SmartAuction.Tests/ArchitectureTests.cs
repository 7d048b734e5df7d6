using System.Reflection;
using System.Text.RegularExpressions;
using SmartAuction.Baselines;
using SmartAuction.Markets;

namespace SmartAuction.Tests;

/// <summary>
/// Reads Core's source. A file lies in or under the folder of its namespace and no using is global, so it can reach
/// another folder only by importing its namespace or by qualifying one of its types.
/// </summary>
public class ArchitectureTests
{
    private static readonly string[] Layers = ["Markets", "Generation", "Clearing", "Accounts", "Files", "Experiments", "Reports"];
    private static readonly Assembly Core = typeof(AuctionInstance).Assembly;
    private static readonly string CoreFolder = Path.Combine(Repository.Root, "SmartAuction.Core");

    private static readonly SourceFile[] Sources = [.. Directory.EnumerateFiles(CoreFolder, "*.cs", SearchOption.AllDirectories)
        .Select(path => new SourceFile(Path.GetRelativePath(CoreFolder, path).Replace('\\', '/'), Regex.Replace(File.ReadAllText(path), @"(?m)^\s*//.*", "")))];

    [Fact]
    public void Every_file_is_in_a_known_folder_and_under_its_namespace()
    {
        Assert.NotEmpty(Sources);
        Assert.All(Sources, source =>
        {
            Assert.Contains(source.Layer, Layers);
            string declared = Regex.Match(source.Code, @"(?m)^namespace SmartAuction\.([\w.]+);").Groups[1].Value;
            Assert.StartsWith(declared.Replace('.', '/') + "/", source.Path, StringComparison.Ordinal);
            Assert.DoesNotContain("global using", source.Code, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_folder_uses_only_those_above_it() => Assert.Empty(
        from source in Sources
        from lower in Layers.SkipWhile(layer => layer != source.Layer).Skip(1)
        where Uses(source.Code, lower)
        select $"{source.Path} uses {lower}");

    [Theory]
    [InlineData("using SmartAuction.Clearing;", true)]
    [InlineData("using static SmartAuction.Clearing.Mechanism;", true)]
    [InlineData("var rule = Clearing.Mechanism.PAB;", true)]
    [InlineData("int count = Clearing.Length;", false)]
    public void Each_way_to_reach_a_folder_is_noticed(string code, bool expected) => Assert.Equal(expected, Uses(code, "Clearing"));

    [Theory]
    [InlineData("Google", "Clearing/Exact/")]
    [InlineData("CsvHelper", "Files/")]
    [InlineData("ExcelDataReader", "Files/")]
    [InlineData("ExcelNumberFormat", "Files/")]
    [InlineData("SpreadCheetah", "Files/")]
    [InlineData("OxyPlot", "Reports/")]
    public void A_library_appears_only_in_its_folder(string library, string folder) => Assert.Empty(
        from source in Sources
        where !source.Path.StartsWith(folder, StringComparison.Ordinal) && Regex.IsMatch(source.Code, $@"\b{library}(;|\.[A-Z])")
        select source.Path);

    [Fact]
    public void Core_knows_nothing_of_PowerShell() =>
        Assert.DoesNotContain(Core.GetReferencedAssemblies(), reference => reference.Name == "System.Management.Automation");

    // A shell has its own copy of a library, or none, so a public member of a third-party type would be unusable there.
    [Fact]
    public void No_public_member_exposes_a_third_party_type()
    {
        string[] thirdParty = ["Google.", "CsvHelper.", "ExcelDataReader.", "ExcelNumberFormat.", "SpreadCheetah.", "OxyPlot.", "MathNet."];
        Assert.Empty(
            from type in Core.GetExportedTypes()
            from signature in type.GetMembers().Select(member => $"{member}").Concat(type.GetInterfaces().Append(type.BaseType).Select(parent => $"{parent}"))
            where thirdParty.Any(name => signature.Contains(name, StringComparison.Ordinal))
            select $"{type}: {signature}");
    }

    private static bool Uses(string code, string layer)
    {
        string prefix = $"SmartAuction.{layer}.";
        IEnumerable<string> members = Core.GetTypes()
            .Where(type => !type.IsNested && type.FullName!.StartsWith(prefix, StringComparison.Ordinal))
            .Select(type => Regex.Escape(type.FullName![prefix.Length..].Split('`')[0]));
        return Regex.IsMatch(code, $@"\bSmartAuction\.{layer}\b|(?<![\w.]){layer}\.({string.Join('|', members.Append("(?!)"))})\b");
    }

    private sealed record SourceFile(string Path, string Code)
    {
        public string Layer => Path.Split('/')[0];
    }
}
