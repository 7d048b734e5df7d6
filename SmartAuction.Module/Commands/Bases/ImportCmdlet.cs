using System.Management.Automation;

namespace SmartAuction.Module.Commands;

/// <summary>What the import cmdlets share: -Path and -LiteralPath, with one object or one error for each file.</summary>
public abstract class ImportCmdlet : AuctionCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    protected override void ProcessRecord()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string given in literal ? LiteralPath : Path)
        {
            IReadOnlyList<string> paths = [];
            Attempt(given, () => paths = this.ResolveExisting(given, literal));
            if (paths is [string only])
            {
                Attempt(only, () => WriteObject(RunInBackground(() => Read(only), $"Import {System.IO.Path.GetFileName(only)}")));
                continue;
            }

            using WorkProgress progress = new(this, $"Import {given}", paths.Count);
            foreach (string path in paths)
            {
                Attempt(path, () => WriteObject(RunInBackground(() => Read(path), progress)));
            }
        }
    }

    /// <summary>Runs off the pipeline thread.</summary>
    private protected abstract object Read(string path);
}
