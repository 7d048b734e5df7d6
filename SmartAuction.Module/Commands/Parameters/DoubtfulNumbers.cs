using System.Globalization;
using System.Management.Automation;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>
/// Parameters written like 1.500, which is a thousand times as much in some cultures. A parameter becomes a number before
/// -Culture is known, so its text is kept beside the boxed number until the command begins.
/// </summary>
internal static partial class DoubtfulNumbers
{
    private static readonly ConditionalWeakTable<object, string> Texts = [];

    /// <summary>The value to bind in place of the given one.</summary>
    public static object Remember(object given, bool isWhole)
    {
        // A number typed without quotes keeps its text, which matters only if it has a zero that a decimal would not need.
        string? text = (given is PSObject wrapped ? wrapped.BaseObject : given) switch
        {
            string quoted => quoted.Trim(),
            double when given is PSObject && given.ToString() is [.., '0'] typed => typed,
            _ => null,
        };
        if (text is null || !LikeThousands().IsMatch(text))
        {
            return given;
        }

        decimal number = decimal.Parse(text, CultureInfo.InvariantCulture);
        object boxed = isWhole ? (int)number : (object)number;
        Texts.Add(boxed, text);
        return boxed;
    }

    public static void Refuse(Dictionary<string, object> parameters, CultureInfo? culture)
    {
        foreach ((string name, object? value) in parameters)
        {
            if (culture?.NumberFormat.NumberDecimalSeparator == "," && value is not null && Texts.TryGetValue(value, out string? text))
            {
                string small = text.EndsWith('0') ? text.TrimEnd('0').TrimEnd('.') : text + "0";
                throw new AuctionException(
                    "InvalidOption",
                    $"-{name} {text} has two readings: -Culture {culture.Name} applies to the rows, but a parameter always has a "
                    + $"decimal point. Write {text.Replace(".", "")} or {small}.");
            }
        }
    }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}\.[0-9]{3}$")]
    private static partial Regex LikeThousands();
}
