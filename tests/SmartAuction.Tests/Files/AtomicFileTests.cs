using System.Buffers;
using System.Runtime.Versioning;
using SmartAuction.Files;
using SmartAuction.Files.Json;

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

    [Theory]
    [InlineData(28, "the disk is full. Free some space")]
    [InlineData(unchecked((int)0x80070070), "the disk is full. Free some space")]
    [InlineData(5, "Fault in")]
    public void A_fault_names_the_target_and_not_the_draft(int code, string cause)
    {
        string path = PathOf("sale.json");
        IOException fault = Assert.Throws<IOException>(() =>
            AtomicFile.Write(path, false, stream => throw new IOException($"Fault in '{((FileStream)stream).Name}'", code)));
        Assert.StartsWith($"{path} cannot be written: {cause}", fault.Message);
        Assert.DoesNotContain(".tmp", fault.Message);
    }

    [Fact]
    public void An_export_removes_what_killed_ones_left_and_nothing_else()
    {
        string[] killed = [.. Enumerable.Range(1, 3).Select(export => $".smartauction-{export:D32}")];
        Array.ForEach([killed[0] + "-0.tmp", killed[0] + ".lock", killed[1] + ".tmp", ".smartauction-notes.tmp"], name => Save(name, "bids"));
        File.SetLastWriteTimeUtc(Save(killed[2] + ".lock", ""), DateTime.UtcNow.AddHours(-1));
        AtomicFile.Write(PathOf("new"), false, stream => stream.WriteByte(1));
        Assert.Equal([".smartauction-notes.tmp", "new"], Names());
    }

    [Fact]
    public void An_export_spares_the_drafts_of_one_that_is_running()
    {
        void ExportMeanwhile(Stream stream) => AtomicFile.Write(PathOf("other"), false, inner => inner.WriteByte(1));

        AtomicFile.WriteFolder(Folder, [("a", stream => stream.WriteByte(1)), ("b", ExportMeanwhile)], false);
        Assert.Equal(["a", "b", "other"], Names());
    }

    [Fact]
    public void Json_has_the_same_line_ends_on_every_system()
    {
        using MemoryStream stream = new();
        LineFeedOutput output = new(stream, 4);
        output.Write("{\r\n  \"a\": \"\\r\"\r\n}"u8);
        Assert.Equal("{\n  \"a\": \"\\r\"\n}"u8.ToArray(), stream.ToArray());
    }

    private string[] Names() => [.. new DirectoryInfo(Folder).GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    private static void FailHalfway(Stream stream)
    {
        stream.WriteByte(1);
        throw new IOException("The disk is full.");
    }
}
