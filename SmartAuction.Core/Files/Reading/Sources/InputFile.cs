using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>Opens files for reading, also while a spreadsheet program has them open.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new AuctionException("PathNotFound", Directory.Exists(path) ? $"{path} is a folder. Give the path of a file." : $"{path} does not exist.");
        }

        FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (!stream.CanSeek)
        {
            stream.Dispose();
            throw new AuctionException("InvalidFile", $"{path} is a pipe or a device, which cannot be read twice. Save it as a file first.");
        }

        return stream;
    }

    /// <summary>Up to <paramref name="count"/> bytes from the start.</summary>
    public static byte[] Head(string path, int count)
    {
        using FileStream stream = Open(path);
        byte[] head = new byte[count];
        return head[..stream.ReadAtLeast(head, count, throwOnEndOfStream: false)];
    }
}
