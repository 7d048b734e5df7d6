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

    /// <summary>Writes files that belong together. None is replaced until all are complete.</summary>
    public static void WriteAll(IReadOnlyList<(string Path, Action<Stream> Write)> files, bool overwrite, CancellationToken cancellation = default)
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
            for (int index = 0; index < drafts.Length; index++)
            {
                File.Move(drafts[index], targets[index], overwrite);
            }
        }
        finally
        {
            Array.ForEach(Array.FindAll(drafts, File.Exists), File.Delete);
        }
    }

    private static string Target(string path, bool overwrite)
    {
        FileInfo file = new(path);
        if (Directory.Exists(path))
        {
            throw new AuctionException("FileExists", $"{path} is a folder. Give the path of a file.");
        }

        if (file.Exists && !overwrite)
        {
            throw new AuctionException("FileExists", $"{path} already exists. Use -Force to overwrite it.");
        }

        if (file.Directory is not { Exists: true })
        {
            throw new AuctionException("PathNotFound", $"The folder {file.DirectoryName} does not exist. Create it first.");
        }

        // Moving onto a link would replace the link and leave the file that it names stale.
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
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
