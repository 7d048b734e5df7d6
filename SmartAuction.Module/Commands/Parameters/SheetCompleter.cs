using System.Collections;
using System.Collections.ObjectModel;
using System.Management.Automation;
using System.Management.Automation.Language;
using SmartAuction.Files.Reading;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Offers, for -Sheet, the sheets of the workbook that the command line already names.</summary>
internal sealed class SheetCompleter : IArgumentCompleter
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        FilesIn(fakeBoundParameters).Take(1).SelectMany(SheetsOf)
            .Where(sheet => Completions.Continues(sheet, wordToComplete))
            .Select(Completions.Quoted);

    private static Collection<string> FilesIn(IDictionary parameters)
    {
        string parameter = parameters.Contains("LiteralPath") ? "LiteralPath" : "Path";
        if (parameters[parameter] is not { } path)
        {
            return [];
        }

        using PowerShell shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        return shell.AddCommand("Convert-Path").AddParameter(parameter, path).AddParameter("ErrorAction", "Ignore").Invoke<string>();
    }

    // Tab is no place for an error: the command itself will say what is wrong with the file.
    private static string[] SheetsOf(string path)
    {
        try
        {
            using CancellationTokenSource patience = new(LongestWait);
            using InputFile file = new(path);
            using Workbook? book = Workbook.IsWorkbook(file) ? new Workbook(file, patience.Token) : null;
            return [.. book?.Sheets.Select(sheet => sheet.Name) ?? []];
        }
        catch (Exception fault) when (fault is AuctionException or IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            return [];
        }
    }
}
