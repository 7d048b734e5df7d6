using System.Text.RegularExpressions;
using SmartAuction.Markets;

namespace SmartAuction.Files.Saving;

/// <summary>Puts the system's faults in terms of the file that was asked for. Its own messages name a hidden draft, or no file.</summary>
internal static class WriteFaults
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int WindowsDiskFull = unchecked((int)0x80070070);
    private const int UnixDiskFull = 28;

    public static void Explain(string target, Action write)
    {
        try
        {
            write();
        }
        catch (UnauthorizedAccessException fault)
        {
            RefuseLocked(target);
            throw new UnauthorizedAccessException(
                $"{target} cannot be written: access is denied. Choose a folder that you may write to.", fault);
        }
        catch (IOException fault) when (fault is not (FileNotFoundException or DirectoryNotFoundException))
        {
            RefuseLocked(target);
            string cause = fault.HResult is WindowsDiskFull or UnixDiskFull
                ? "the disk is full. Free some space, or choose another disk."
                : WithoutDraft(fault.Message, target);
            throw new IOException($"{target} cannot be written: {cause}", fault) { HResult = fault.HResult };
        }
    }

    /// <summary>Windows does not replace a file that is open or read-only, and calls both "access denied". Other systems replace it.</summary>
    public static void RefuseLocked(string target)
    {
        if (!OperatingSystem.IsWindows() || !File.Exists(target))
        {
            return;
        }

        if (new FileInfo(target).IsReadOnly)
        {
            throw new UnauthorizedAccessException($"{target} is read-only. Clear that in its properties, or choose another name.");
        }

        try
        {
            File.OpenHandle(target, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
        }
        catch (IOException fault) when (fault.HResult == SharingViolation)
        {
            throw new AuctionException(
                "FileInUse", $"{target} is open in another program, such as Excel. Close it there, and export again.", fault);
        }
    }

    private static string WithoutDraft(string message, string target) =>
        Regex.Replace(message, Regex.Escape(Drafts.Prefix) + @"[-0-9a-f]+\.(tmp|lock)", _ => Path.GetFileName(target));
}
