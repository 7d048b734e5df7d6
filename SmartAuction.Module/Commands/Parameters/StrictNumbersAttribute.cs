using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace SmartAuction.Module.Commands;

/// <summary>Refuses what PowerShell would silently turn into another number: it reads '1,5' as 15 and '' as 0, and rounds 2.5 to 2.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class StrictNumbersAttribute : ArgumentTransformationAttribute
{
    /// <summary>Also refuses fractions, and numbers too large for an <see cref="int"/>.</summary>
    public bool Whole { get; set; }

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        Check(inputData);
        return DoubtfulNumbers.Remember(inputData, Whole);
    }

    private void Check(object? value)
    {
        switch (value)
        {
            case PSObject wrapped:
                Check(wrapped.BaseObject);
                break;
            case string text when string.IsNullOrWhiteSpace(text) || text.Contains(',', StringComparison.Ordinal):
                throw new ArgumentTransformationMetadataException(
                    $"'{text}' is not one number. Write decimals with a point, and a list without quotes, as in 0.5, 1.");
            case string or double or float or decimal or long when Whole:
                CheckWhole(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
            case IList values:
                foreach (object? each in values)
                {
                    Check(each);
                }

                break;
        }
    }

    private static void CheckWhole(string? text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && number != (int)number)
        {
            throw new ArgumentTransformationMetadataException(
                $"{text} is {(number == Math.Floor(number) ? "too large" : "not a whole number")}. Give a whole number, at most {int.MaxValue}.");
        }
    }
}
