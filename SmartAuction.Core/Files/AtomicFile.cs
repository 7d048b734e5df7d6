using System.Text;
using SmartAuction.Files.Saving;

namespace SmartAuction.Files;

/// <summary>All-or-nothing writes: content goes to a draft beside the target, which takes its place only when complete.</summary>
internal static class AtomicFile
{
    private static readonly AsyncLocal<bool> IsRehearsal = new();

    public static void Write(string path, bool overwrite, Action<Stream> write, CancellationToken cancellation = default) =>
        WriteAll([(path, write)], overwrite, cancellation);

    public static void WriteText(string path, bool overwrite, Action<TextWriter> write, CancellationToken cancellation = default) =>
        Write(path, overwrite, AsText(write), cancellation);

    /// <summary>Writes UTF-8 without a byte-order mark, with LF line ends.</summary>
    public static Action<Stream> AsText(Action<TextWriter> write) => stream =>
    {
        using StreamWriter text = new(stream, new UTF8Encoding(false), 1 << 13, leaveOpen: true) { NewLine = "\n" };
        write(text);
    };

    /// <summary>Writes files that belong together into a folder, which is made if need be. None is replaced until all are complete.</summary>
    public static void WriteFolder(
        string path, IReadOnlyList<(string Name, Action<Stream> Write)> files, bool overwrite, CancellationToken cancellation = default)
    {
        DirectoryInfo folder = new(Path.TrimEndingDirectorySeparator(path));
        bool isNew = !folder.Exists;
        if (isNew)
        {
            Targets.CheckNewFolder(path);
            if (IsRehearsal.Value)
            {
                RehearseAll([.. files.Select(file => (folder.FullName, file.Write))]);
                return;
            }

            folder.Create();
        }

        try
        {
            WriteAll([.. files.Select(file => (Path.Combine(path, file.Name), file.Write))], overwrite, cancellation);
        }
        catch when (isNew)
        {
            folder.Delete();
            throw;
        }
    }

    /// <summary>Runs an export in which this class makes every check and all content, but saves nothing.</summary>
    public static void Rehearse(Action export)
    {
        IsRehearsal.Value = true;
        try
        {
            export();
        }
        finally
        {
            IsRehearsal.Value = false;
        }
    }

    private static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> given, bool overwrite, CancellationToken cancellation)
    {
        (string Target, Action<Stream> Write)[] files = [.. given.Select(file => (Targets.Resolve(file.Path, overwrite), file.Write))];
        if (IsRehearsal.Value)
        {
            RehearseAll(files);
            return;
        }

        using Drafts drafts = new(removesAbandoned: true);
        List<(string Draft, string Target)> complete = [];
        foreach ((string target, Action<Stream> write) in files)
        {
            WriteFaults.Explain(target, () =>
            {
                string draft = drafts.Beside(target);
                using FileStream stream = Permissions.CreateLike(target, draft);
                write(stream);
                stream.Flush(flushToDisk: true);
                complete.Add((draft, target));
            });
        }

        cancellation.ThrowIfCancellationRequested();
        MoveIntoPlace(complete, drafts, overwrite);
    }

    // Only making a file shows that a folder takes one, so the empty lock file is made and removed here too.
    private static void RehearseAll((string Target, Action<Stream> Write)[] files)
    {
        using Drafts drafts = new(removesAbandoned: false);
        foreach ((string target, Action<Stream> write) in files)
        {
            WriteFaults.Explain(target, () => drafts.Beside(target));
            write(Stream.Null);
        }
    }

    // Each move is atomic by itself. If a later one fails, as when a spreadsheet locks its file, the earlier ones are undone.
    private static void MoveIntoPlace(List<(string Draft, string Target)> files, Drafts drafts, bool overwrite)
    {
        Stack<Action> undoing = new();
        try
        {
            foreach ((string draft, string target) in files)
            {
                WriteFaults.Explain(target, () =>
                {
                    if (overwrite && undoing.Count < files.Count - 1 && File.Exists(target))
                    {
                        string backup = drafts.Beside(target);
                        File.Replace(draft, target, backup);
                        undoing.Push(() => File.Move(backup, target, overwrite: true));
                    }
                    else
                    {
                        File.Move(draft, target, overwrite);
                        undoing.Push(() => File.Delete(target));
                    }
                });
            }
        }
        catch
        {
            while (undoing.TryPop(out Action? undo))
            {
                undo();
            }

            throw;
        }
    }
}
