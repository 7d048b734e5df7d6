using SmartAuction.Markets;

namespace SmartAuction.Experiments;

/// <summary>
/// Keeps a second run off a results file. The lock is on a file beside it, because on Unix .NET cannot keep writers
/// out of a file and still let Import-Csv in. The system frees it when a process dies, so one left by a kill blocks nobody.
/// </summary>
internal static class ResultsLock
{
    private const int WindowsSharingViolation = unchecked((int)0x80070020);
    private const int LinuxWouldBlock = 11;
    private const int BsdWouldBlock = 35;

    public static IDisposable Take(string path)
    {
        if (Directory.Exists(path))
        {
            throw new AuctionException("FileExists", $"{path} is a folder. Give the path of a CSV file.");
        }

        if (Path.GetDirectoryName(path) is { } folder && !Directory.Exists(folder))
        {
            throw new AuctionException("PathNotFound", $"There is no folder {folder} for the results. Create it first.");
        }

        string target = (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? path;
        return OpenOrRefuse(path, () => new FileStream(
            $"{target}.run-lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose));
    }

    public static FileStream OpenOrRefuse(string path, Func<FileStream> open)
    {
        try
        {
            return open();
        }
        catch (IOException fault) when (fault.HResult is WindowsSharingViolation or LinuxWouldBlock or BsdWouldBlock)
        {
            throw new AuctionException(
                "FileInUse",
                $"{path} is in use by another run or program. It was left untouched. Wait until it is free, or give another path.",
                fault);
        }
    }
}
