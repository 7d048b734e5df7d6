using System.Management.Automation;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>
/// What the export cmdlets share: -Path, -Force, -PassThru and -WhatIf, and the rule that one command never writes
/// a path twice. A derived cmdlet sets <c>SupportsShouldProcess</c> and calls <see cref="Export"/> for each file.
/// </summary>
public abstract class ExportCmdlet : AuctionCmdlet
{
    private static readonly TimeSpan CleanUpTime = TimeSpan.FromMilliseconds(700);

    private readonly HashSet<string> _written = new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    // Binding by property name is what lets a script block name a file for each piped object.
    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>Writes one object to <see cref="Path"/>. A fault becomes an error record.</summary>
    /// <param name="source">The object, for the error record.</param>
    /// <param name="action">What -WhatIf and -Verbose say, such as "Export market spring-sale".</param>
    /// <param name="write">
    /// Given the full path and whether it may overwrite. It runs off the pipeline thread. It must save only through
    /// <see cref="AtomicFile"/>, because -WhatIf runs it too, as a rehearsal.
    /// </param>
    /// <param name="describe">How far the writing has come, for the progress bar.</param>
    private protected void Export(
        object? source, string action, Action<string, bool> write, Func<(string Status, int Percent)?>? describe = null) => Attempt(source, () =>
    {
        string path = this.ResolveLiteral(Path);
        string key = System.IO.Path.TrimEndingDirectorySeparator(path);
        if (_written.Contains(key))
        {
            throw new AuctionException(
                "PathReused",
                $"{action}: not done, because this command has already written {path}. Give each object a path of its own "
                + $"with a script block, such as -Path {{ \"$($_ -replace '\\W+', '-'){System.IO.Path.GetExtension(key)}\" }}.");
        }

        bool overwrite = Force;
        if (IsWhatIf)
        {
            WriteInBackground(action, describe, () => AtomicFile.Rehearse(() => write(path, overwrite)));
        }

        bool approved = ShouldProcess(path, action);
        if (approved)
        {
            WriteInBackground(action, describe, () => write(path, overwrite));
        }

        _written.Add(key);
        if (approved && PassThru)
        {
            WriteObject(InvokeProvider.Item.Get([path], force: true, literalPath: true), enumerateCollection: true);
        }
    });

    private void WriteInBackground(string activity, Func<(string Status, int Percent)?>? describe, Action write)
    {
        using WorkProgress bar = new(this, activity) { Describe = describe };
        TaskCompletionSource ended = new();
        try
        {
            RunInBackground(() =>
            {
                try
                {
                    write();
                    return true;
                }
                finally
                {
                    ended.SetResult();
                }
            }, bar);
        }
        catch (OperationCanceledException)
        {
            // Ctrl+C may end the whole process, so the writer gets a moment to remove its draft.
            ended.Task.Wait(CleanUpTime);
            throw;
        }
    }
}
