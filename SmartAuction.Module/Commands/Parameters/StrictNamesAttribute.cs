using System.Collections;
using System.Management.Automation;

namespace SmartAuction.Module.Commands;

/// <summary>
/// For every parameter that takes an enum. PowerShell would combine 'GSFP,PAB' as flags into one value, and that text is
/// what <c>pwsh -File</c> passes for a list. A list parameter gets each name, and any other refuses more than one.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class StrictNamesAttribute : ArgumentTransformationAttribute
{
    /// <summary>Whether the parameter is an array.</summary>
    public bool List { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object?[] names = [.. Split(inputData)];
        if (names.Length <= 1)
        {
            return inputData;
        }

        return List
            ? names
            : throw new ArgumentTransformationMetadataException($"'{string.Join(',', names)}' is {names.Length} values. Give only one.");
    }

    private static IEnumerable<object?> Split(object? value) => value switch
    {
        PSObject { BaseObject: string or IEnumerable } wrapped => Split(wrapped.BaseObject),
        string text => text.Split(',', StringSplitOptions.TrimEntries),
        IEnumerable values => values.Cast<object?>().SelectMany(Split),
        _ => [value],
    };
}
