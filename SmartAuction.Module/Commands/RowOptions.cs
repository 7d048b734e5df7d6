using System.Management.Automation;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Turns a cmdlet's parameters into the library's options.</summary>
internal static class RowOptions
{
    /// <param name="cmdlet">Has the parameters, and gets the warnings and details.</param>
    /// <param name="post">Runs an action on the pipeline thread.</param>
    public static MarketFileOptions From<T>(T cmdlet, Action<Action> post)
        where T : Cmdlet, IRowOptions => new()
        {
            Name = cmdlet.Name,
            Columns = cmdlet.Column?.Keys.Cast<object>().DistinctBy(Text).ToDictionary(Text, key => Text(cmdlet.Column[key])),
            OnDuplicate = cmdlet.OnDuplicate,
            DefaultBudget = cmdlet.DefaultBudget,
            DefaultCap = cmdlet.DefaultCap,
            DefaultReserve = cmdlet.DefaultReserve,
            CaseSensitive = cmdlet.CaseSensitive,
            Culture = cmdlet.Culture,
            Layout = cmdlet.Layout,
            IgnoreCurrency = cmdlet.IgnoreCurrency,
            OnWarning = warning => post(() => cmdlet.WriteWarning(warning)),
            OnDetail = detail => post(() => cmdlet.WriteVerbose(detail)),
        };

    /// <summary>Ends the command if an option is invalid, since it would fail every input.</summary>
    public static MarketFileOptions Validated(Cmdlet cmdlet, MarketFileOptions options)
    {
        try
        {
            options.Validate();
        }
        catch (AuctionException fault)
        {
            cmdlet.ThrowTerminatingError(ErrorRecords.For(fault, null));
        }

        return options;
    }

    private static string Text(object? value) => LanguagePrimitives.ConvertTo<string>(value);
}
