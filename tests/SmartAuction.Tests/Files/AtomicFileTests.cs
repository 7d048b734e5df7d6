using System.Runtime.Versioning;
using SmartAuction.Files;

namespace SmartAuction.Tests.Files;

public class AtomicFileTests : FileTests
{
    [Fact]
    public void A_file_is_replaced_only_when_allowed()
    {
        string path = Save("kept.txt", "old");
        Refused("FileExists", () => AtomicFile.WriteText(path, false, text => text.Write("new")), "-Force");
        Assert.Equal("old", File.ReadAllText(path));
        AtomicFile.WriteText(path, true, text => text.Write("new"));
        Assert.Equal("new", File.ReadAllText(path));
    }

    [Fact]
    public void A_failed_or_cancelled_write_leaves_the_old_file_and_no_draft()
    {
        string path = Save("kept.txt", "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(path, true, FailHalfway));
        Assert.Throws<OperationCanceledException>(() => AtomicFile.Write(path, true, stream => stream.WriteByte(1), new CancellationToken(true)));
        Assert.Throws<IOException>(() => AtomicFile.WriteFolder(PathOf("new"), [("a", stream => stream.WriteByte(1)), ("b", FailHalfway)], true));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(Folder))));
    }

    [Fact]
    public void When_the_last_file_of_a_folder_cannot_be_placed_the_others_are_put_back()
    {
        Save("a", "old");
        Assert.ThrowsAny<SystemException>(() => AtomicFile.WriteFolder(
            Folder,
            [("a", stream => stream.WriteByte(1)), ("b", stream => stream.WriteByte(2)), ("c", _ => Directory.CreateDirectory(PathOf("c")))],
            overwrite: true));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    [SkippableFact]
    [UnsupportedOSPlatform("windows")]
    public void Overwriting_keeps_a_link_and_the_permissions()
    {
        Skip.If(OperatingSystem.IsWindows());
        string path = Save("private.txt", "old");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(PathOf("link.txt"), path);
        AtomicFile.WriteText(PathOf("link.txt"), true, text => text.Write("new"));
        Assert.Equal(("new", UnixFileMode.UserRead | UnixFileMode.UserWrite), (File.ReadAllText(path), File.GetUnixFileMode(path)));
    }

    [Fact]
    public void A_path_that_cannot_be_written_says_why()
    {
        Refused("PathNotFound", () => MarketFile.Write(Read(EstateSale), PathOf("no/such.json")), "does not exist");
        Refused("UnsupportedFormat", () => MarketFile.Write(Read(EstateSale), PathOf("sale.csv")), "folder");
        Refused("FileExists", () => MarketFile.Write(Read(EstateSale), Save("plain", ""), overwrite: true), "is a file");
    }

    private static void FailHalfway(Stream stream)
    {
        stream.WriteByte(1);
        throw new IOException("The disk is full.");
    }
}
