using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// A file that is opened once, also while a spreadsheet program has it open. Every pass reads the same handle, so a file
/// that is renamed into its place meanwhile changes nothing.
/// </summary>
internal sealed class InputFile : IDisposable
{
    private readonly FileStream _stream;

    public InputFile(string path)
    {
        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "is a folder. Give the path of a file." : "does not exist.";
            throw new AuctionException("PathNotFound", $"{path} {cause}");
        }

        Path = path;
        _stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (!_stream.CanSeek)
        {
            _stream.Dispose();
            throw new AuctionException("InvalidFile", $"{path} is a pipe or a device, which cannot be read twice. Save it as a file first.");
        }
    }

    public string Path { get; }

    public long Length => _stream.Length;

    /// <summary>Gives a lack of memory the name of the file that caused it.</summary>
    public static T WithinMemory<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (OutOfMemoryException fault)
        {
            throw new AuctionException(
                "OutOfMemory",
                $"{path} does not fit in the memory that is free. Free some, or use CSV files, which need the least.",
                fault);
        }
    }

    /// <summary>Starts a pass and ends the one before. The caller leaves the stream open.</summary>
    public Stream Rewind()
    {
        _stream.Position = 0;
        return _stream;
    }

    /// <summary>Up to <paramref name="count"/> bytes from the start.</summary>
    public byte[] Head(int count)
    {
        byte[] head = new byte[count];
        return head[..Rewind().ReadAtLeast(head, count, throwOnEndOfStream: false)];
    }

    public void Dispose() => _stream.Dispose();
}
