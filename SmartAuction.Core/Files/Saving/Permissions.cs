using System.Runtime.Versioning;
using System.Security.AccessControl;

namespace SmartAuction.Files.Saving;

/// <summary>Sealed bids that were private must not become readable by being saved again, even while the draft is written.</summary>
internal static class Permissions
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Makes the draft, with the permissions of the target if that exists.</summary>
    public static FileStream CreateLike(string target, string draft)
    {
        if (!File.Exists(target))
        {
            return new FileStream(draft, NewFile());
        }

        return OperatingSystem.IsWindows() ? WithAccessRules(target, draft) : WithMode(target, draft);
    }

    private static FileStreamOptions NewFile() =>
        new() { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Share = FileShare.None, BufferSize = BufferBytes };

    [SupportedOSPlatform("windows")]
    private static FileStream WithAccessRules(string target, string draft)
    {
        FileSecurity rules;
        try
        {
            rules = new FileInfo(target).GetAccessControl(AccessControlSections.Access);
        }
        catch (NotSupportedException)
        {
            // The file system has no permissions to keep.
            return new FileStream(draft, NewFile());
        }

        return new FileInfo(draft).Create(
            FileMode.CreateNew, FileSystemRights.Read | FileSystemRights.Write, FileShare.None, BufferBytes, FileOptions.None, rules);
    }

    [UnsupportedOSPlatform("windows")]
    private static FileStream WithMode(string target, string draft)
    {
        UnixFileMode mode = File.GetUnixFileMode(target);
        FileStreamOptions options = NewFile();
        options.UnixCreateMode = mode;
        FileStream stream = new(draft, options);
        try
        {
            // The umask may have narrowed it.
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
            return stream;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }
}
