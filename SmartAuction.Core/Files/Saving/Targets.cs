using System.Text;
using SmartAuction.Markets;

namespace SmartAuction.Files.Saving;

/// <summary>What can be known against a path before anything is written to it.</summary>
internal static class Targets
{
    private const int LongestName = 255;
    private const string DevicePrefix = @"\\.\";

    /// <summary>The full path of the file that a write to the given one replaces or makes.</summary>
    public static string Resolve(string path, bool overwrite)
    {
        RefuseDevice(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new AuctionException("FileExists", $"{path} is a folder. Give the path of a file.");
        }

        FileInfo file = new(path);
        CheckName(path);
        if (file.Exists && !overwrite)
        {
            throw new AuctionException("FileExists", $"{path} already exists. Use -Force to overwrite it.");
        }

        CheckParent(file.Directory);

        // Moving onto a link would replace the link and leave the file that it names stale.
        string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        WriteFaults.RefuseLocked(target);
        return target;
    }

    public static void CheckNewFolder(string path)
    {
        string folder = Path.TrimEndingDirectorySeparator(path);
        RefuseDevice(folder);
        CheckName(folder);
        CheckParent(new DirectoryInfo(folder).Parent);
        if (File.Exists(folder))
        {
            throw new AuctionException("FileExists", $"{path} is a file. Give the path of a folder.");
        }
    }

    /// <summary>Versions of Windows differ in which names they keep for devices, so this asks the one that is running.</summary>
    public static void RefuseDevice(string path)
    {
        if (OperatingSystem.IsWindows()
            && Path.GetFullPath(path) is var full
            && full.StartsWith(DevicePrefix, StringComparison.Ordinal)
            && !full.AsSpan(DevicePrefix.Length).Contains('\\'))
        {
            throw new AuctionException(
                "InvalidPath",
                $"{path} cannot be a file: Windows keeps the name {full[DevicePrefix.Length..].ToUpperInvariant()} for a device. "
                + "Choose another name.");
        }
    }

    private static void CheckName(string path)
    {
        string name = Path.GetFileName(path);
        if (name.IndexOfAny(Path.GetInvalidFileNameChars()) is >= 0 and int place)
        {
            throw new AuctionException("InvalidPath", $"{path}: a name cannot hold '{name[place]}' on this system. Choose another name.");
        }

        if ((OperatingSystem.IsLinux() ? Encoding.UTF8.GetByteCount(name) : name.Length) > LongestName)
        {
            throw new PathTooLongException($"{path}: the name is too long for the file system. Choose a shorter one.");
        }
    }

    private static void CheckParent(DirectoryInfo? parent)
    {
        if (parent is { Exists: false })
        {
            throw new AuctionException("PathNotFound", $"The folder {parent.FullName} does not exist. Create it first.");
        }
    }
}
