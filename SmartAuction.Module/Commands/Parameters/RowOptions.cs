using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Text;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Turns parameters into the library's options. A parameter means the same for rows from a file and from the pipeline.</summary>
internal static class RowOptions
{
    /// <summary>An invalid option ends the command, since it would fail every input.</summary>
    /// <param name="cmdlet">Has the parameters, and gets the warnings and details.</param>
    /// <param name="post">Runs an action on the pipeline thread.</param>
    public static MarketFileOptions From(PSCmdlet cmdlet, Action<Action> post)
    {
        T? Given<T>(string parameter) => cmdlet.MyInvocation.BoundParameters.GetValueOrDefault(parameter) is T value ? value : default;

        IDictionary? columns = Given<IDictionary>("Column");
        MarketFileOptions options = new()
        {
            Name = Given<string>("Name"),
            Currency = Given<string>("Currency"),
            Columns = columns?.Keys.Cast<object>().DistinctBy(Text).ToDictionary(Text, key => Text(columns[key])),
            Header = Given<string[]>("Header"),
            IgnoreColumns = Given<string[]>("IgnoreColumn"),
            IgnoreTables = Given<string[]>("IgnoreTable"),
            OnDuplicate = Given<DuplicateRule>("OnDuplicate"),
            DefaultBudget = Given<decimal?>("DefaultBudget"),
            DefaultCap = Given<int?>("DefaultCap"),
            DefaultReserve = Given<decimal?>("DefaultReserve"),
            CaseSensitive = Given<SwitchParameter>("CaseSensitive"),
            Delimiter = Given<char?>("Delimiter"),
            Encoding = Given<Encoding>("Encoding"),
            Culture = Given<CultureInfo>("Culture"),
            Layout = Given<TableLayout>("Layout"),
            Sheet = Given<string>("Sheet"),
            IgnoreCurrency = Given<SwitchParameter>("IgnoreCurrency"),
            OnWarning = warning => post(() => cmdlet.WriteWarning(warning)),
            OnDetail = detail => post(() => cmdlet.WriteVerbose(detail)),
        };
        try
        {
            options.Validate();
            DoubtfulNumbers.Refuse(cmdlet.MyInvocation.BoundParameters, options.Culture);
        }
        catch (AuctionException fault)
        {
            cmdlet.ThrowTerminatingError(ErrorRecords.For(fault, null));
        }

        return options;
    }

    private static string Text(object? value) => LanguagePrimitives.ConvertTo<string>(value);
}
