using SmartAuction.Clearing.Exact.Flow;

namespace SmartAuction.Tests.Clearing;

public class VisualCppRuntimeTests
{
    [Theory]
    [InlineData("14.0")]
    [InlineData("14.29")]
    [InlineData("14.43")]
    public void An_old_runtime_is_named_with_its_cure(string version) => Assert.Matches(
        $"^msvcp140.dll is version {version}, .*Redistributable.*14.44", VisualCppRuntime.Judge("msvcp140.dll", new Version(version)));

    [Theory]
    [InlineData("14.44")]
    [InlineData("14.50")]
    [InlineData("0.0")]
    public void A_new_or_unnumbered_runtime_will_do(string version) => Assert.Null(VisualCppRuntime.Judge("msvcp140.dll", new Version(version)));

    [SkippableFact]
    public void A_missing_runtime_is_named_with_its_cure()
    {
        Skip.If(OperatingSystem.IsWindows());
        Assert.Matches("^vcruntime140.dll is missing.*Redistributable", VisualCppRuntime.FindObstacle(typeof(VisualCppRuntime).Assembly));
    }
}
