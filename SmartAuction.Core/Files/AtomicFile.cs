using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files;

/// <summary>All-or-nothing writes: content goes to a draft beside the target, which takes its place only when complete.</summary>
internal static class AtomicFile
{
    public static void Write(string path, bool overwrite, Action<Stream> write, CancellationToken cancellation = default) =>
        WriteAll([(path, write)], overwrite, cancellation);

    /// <summary>Writes UTF-8 without a byte-order mark, with LF line ends.</summary>
    public static void WriteText(string path, bool overwrite, Action<TextWriter> write, CancellationToken cancellation = default) =>
        Write(path, overwrite, stream =>
        {
            using StreamWriter text = new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
            write(text);
        }, cancellation);

    /// <summary>Writes files that belong together into a folder, which is made if need be. None is replaced until all are complete.</summary>
    public static void WriteFolder(
        string path, IReadOnlyList<(string Name, Action<Stream> Write)> files, bool overwrite, CancellationToken cancellation = default)
    {
        DirectoryInfo folder = new(Path.TrimEndingDirectorySeparator(path));
        bool isNew = !folder.Exists;
        if (isNew)
        {
            CheckParent(folder.Parent);
            if (File.Exists(folder.FullName))
            {
                throw new AuctionException("FileExists", $"{path} is a file. Give the path of a folder.");
            }

            Directory.CreateDirectory(path);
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

    private static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> files, bool overwrite, CancellationToken cancellation)
    {
        string[] targets = [.. files.Select(file => Target(file.Path, overwrite))];
        string[] drafts = Array.ConvertAll(targets, DraftBeside);
        try
        {
            for (int index = 0; index < drafts.Length; index++)
            {
                using FileStream stream = new(drafts[index], FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16);
                KeepPermissions(targets[index], stream);
                files[index].Write(stream);
                stream.Flush(flushToDisk: true);
            }

            cancellation.ThrowIfCancellationRequested();
            MoveIntoPlace(drafts, targets, overwrite);
        }
        finally
        {
            Array.ForEach(Array.FindAll(drafts, File.Exists), File.Delete);
        }
    }

    // Each move is atomic by itself. If a later one fails, as when a spreadsheet locks its file, the earlier ones are undone.
    private static void MoveIntoPlace(ReadOnlySpan<string> drafts, ReadOnlySpan<string> targets, bool overwrite)
    {
        string? backup = drafts.Length > 1 && overwrite && File.Exists(targets[0]) ? DraftBeside(targets[0]) : null;
        if (backup is null)
        {
            File.Move(drafts[0], targets[0], overwrite);
        }
        else
        {
            File.Replace(drafts[0], targets[0], backup);
        }

        try
        {
            if (drafts.Length > 1)
            {
                MoveIntoPlace(drafts[1..], targets[1..], overwrite);
            }
        }
        catch
        {
            File.Delete(targets[0]);
            if (backup is not null)
            {
                File.Move(backup, targets[0]);
            }

            throw;
        }

        if (backup is not null)
        {
            File.Delete(backup);
        }
    }

    private static string Target(string path, bool overwrite)
    {
        FileInfo file = new(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new AuctionException("FileExists", $"{path} is a folder. Give the path of a file.");
        }

        if (file.Exists && !overwrite)
        {
            throw new AuctionException("FileExists", $"{path} already exists. Use -Force to overwrite it.");
        }

        CheckParent(file.Directory);

        // Moving onto a link would replace the link and leave the file that it names stale.
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static void CheckParent(DirectoryInfo? parent)
    {
        if (parent is { Exists: false })
        {
            throw new AuctionException("PathNotFound", $"The folder {parent.FullName} does not exist. Create it first.");
        }
    }

    private static string DraftBeside(string target) => Path.Combine(Path.GetDirectoryName(target)!, $".smartauction-{Guid.NewGuid():N}.tmp");

    // Sealed bids that were private must not become readable by being saved again.
    private static void KeepPermissions(string target, FileStream draft)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(target));
        }
    }
}
