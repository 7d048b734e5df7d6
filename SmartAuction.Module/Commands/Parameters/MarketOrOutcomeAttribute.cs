using System.Collections;
using System.Management.Automation;

namespace SmartAuction.Module.Commands;

/// <summary>For every parameter that takes markets or outcomes: says what to do about a usual mistake, where PowerShell only names types.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MarketOrOutcomeAttribute(Type expected) : ArgumentTransformationAttribute
{
    public Type Expected => expected;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        IList values = (inputData is PSObject wrapped ? wrapped.BaseObject : inputData) as IList ?? new[] { inputData };
        foreach (PSObject value in values.OfType<object>().Select(PSObject.AsPSObject))
        {
            // Other text keeps PowerShell's own error, whose id a script may rely on.
            bool isOtherText = value.BaseObject is string text && !CouldBePath(text, engineIntrinsics);
            if (!isOtherText && MistakenInput.Advice(value, Expected) is { } advice)
            {
                throw new ArgumentTransformationMetadataException(advice);
            }
        }

        return inputData;
    }

    private static bool CouldBePath(string text, EngineIntrinsics engine) =>
        text.AsSpan().ContainsAny('.', '/', '\\')
        || Path.Exists(Path.Join(engine.SessionState.Path.CurrentFileSystemLocation.ProviderPath, text));
}
