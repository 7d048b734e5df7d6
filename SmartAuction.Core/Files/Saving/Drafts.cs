using System.Text.RegularExpressions;

namespace SmartAuction.Files.Saving;

/// <summary>
/// The hidden files of one export, which go when it ends. It holds a lock file in each folder that it writes to. The system
/// frees the lock of a killed process, so a later export can tell abandoned drafts from those of one that is still running.
/// </summary>
internal sealed partial class Drafts(bool removesAbandoned) : IDisposable
{
    public const string Prefix = ".smartauction-";

    private const string LockEnding = ".lock";

    // A lock file exists for an instant before it is locked.
    private static readonly TimeSpan TimeToLock = TimeSpan.FromMinutes(1);

    private readonly string _owner = $"{Prefix}{Guid.NewGuid():N}";
    private readonly Dictionary<string, FileStream> _locks = [];
    private readonly List<string> _paths = [];

    /// <summary>An unused path in the target's folder.</summary>
    public string Beside(string target)
    {
        string folder = Path.GetDirectoryName(target)!;
        if (!_locks.ContainsKey(folder))
        {
            if (removesAbandoned)
            {
                IfPossible(() => RemoveAbandoned(folder));
            }

            _locks[folder] = Lock(Path.Combine(folder, _owner + LockEnding), FileMode.CreateNew);
        }

        _paths.Add(Path.Combine(folder, $"{_owner}-{_paths.Count}.tmp"));
        return _paths[^1];
    }

    public void Dispose()
    {
        _paths.ForEach(path => IfPossible(() => File.Delete(path)));
        foreach (FileStream held in _locks.Values)
        {
            held.Dispose();
        }
    }

    private static FileStream Lock(string path, FileMode mode) =>
        new(path, mode, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);

    // Drafts of version 1.0 have no number and no lock file, but are themselves locked while they are written.
    private static void RemoveAbandoned(string folder)
    {
        foreach (IGrouping<string, FileInfo> export in new DirectoryInfo(folder).GetFiles(Prefix + "*")
            .Where(file => OwnName().IsMatch(file.Name))
            .GroupBy(file => OwnName().Match(file.Name).Groups["owner"].Value))
        {
            FileInfo[] drafts = [.. export.Where(file => file.Extension != LockEnding)];
            if (drafts.Length > 0 || DateTime.UtcNow - export.First().LastWriteTimeUtc > TimeToLock)
            {
                IfPossible(() =>
                {
                    using FileStream held = Lock(Path.Combine(folder, export.Key + LockEnding), FileMode.OpenOrCreate);
                    Array.ForEach(drafts, draft => IfPossible(() => Lock(draft.FullName, FileMode.Open).Dispose()));
                });
            }
        }
    }

    // Tidying must not fail an export, nor hide the fault that did.
    private static void IfPossible(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
        }
    }

    [GeneratedRegex(@"^(?<owner>\.smartauction-[0-9a-f]{32})((-\d+)?\.tmp|\.lock)$")]
    private static partial Regex OwnName();
}
