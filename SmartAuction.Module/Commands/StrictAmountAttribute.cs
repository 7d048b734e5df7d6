using System.Globalization;
using System.Management.Automation;

namespace SmartAuction.Module.Commands;

/// <summary>Refuses what PowerShell would silently change: it reads the text '1,5' as 15, and rounds 1.5 to a whole 2.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class StrictAmountAttribute : ArgumentTransformationAttribute
{
    public bool Whole { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = inputData is PSObject wrapped ? wrapped.BaseObject : inputData;
        if (value is null)
        {
            return null;
        }

        string? text = value is double inexact ? inexact.ToString("G15", CultureInfo.InvariantCulture) : Convert.ToString(value, CultureInfo.InvariantCulture);
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount) && (!Whole || decimal.IsInteger(amount))
            ? amount
            : throw new ArgumentTransformationMetadataException($"'{text}' is not {(Whole ? "a whole number" : "a plain number such as 1250.50")}.");
    }
}
