using System.IO.Compression;
using System.Text;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Files;

/// <summary>A damaged file gives a result or an <see cref="AuctionException"/>. Any other exception fails the test.</summary>
public class MutationTests : FileTests
{
    private static readonly byte[][] Splices =
        [.. "\"|,|;|\n|\r|\0|-|.|e|E99|9|0|'|=|€|(|)|null|[]|{}|\\ud800|99999999999999999999|1,250|<|\uFEFF| "
            .Split('|').Select(Encoding.UTF8.GetBytes), [0xFF], [0xC3]];

    [Theory]
    [InlineData("Title\nBuyer,Item,Bid,Reserve,Budget,Cap,Seller\nP,A,\"$1,250.00\",10,None,2,S\nQ,A,7.5,,1e3,,\nP,B,9,0.125,,,T\n", TableLayout.Rows)]
    [InlineData("sep=;\nBidder;Lot;Amount;Value\nP;A;1.250,00 €;1 250,5\nQ;B;1.250;3\n", TableLayout.Rows)]
    [InlineData("Buyer,A,B,Budget,Cap\nReserve,1,2,,\nSeller,S,T,,\nP,3.5,,9,1\nQ,-,4,,\n", TableLayout.Matrix)]
    public void Text_files(string text, TableLayout layout) =>
        Survives(600, "sale.csv", random => Mutate(Encoding.UTF8.GetBytes(text), random), path => Use(Read(path, new() { Layout = layout })));

    [Fact]
    public void Saved_markets()
    {
        byte[] json = File.ReadAllBytes(Fixture("market-v1.json"));
        Survives(500, "sale.json", random => Mutate(json, random), path => Use(Read(path)));
    }

    [Fact]
    public void Saved_outcomes()
    {
        byte[] json = File.ReadAllBytes(Fixture("outcome-v1.json"));
        AuctionOutcome original = OutcomeFile.Read(Fixture("outcome-v1.json"));
        Survives(600, "sale.json", random => Mutate(json, random), path =>
        {
            AuctionOutcome outcome = OutcomeFile.Read(path);
            if (OutcomeVerifier.Verify(outcome).IsValid)
            {
                Assert.Equal((Show(original.Instance), original.Surplus, original.Bound), (Show(outcome.Instance), outcome.Surplus, outcome.Bound));
                Assert.Equal(original.Trades, outcome.Trades);
            }
        });
    }

    [Fact]
    public void Workbooks_inside_and_out()
    {
        byte[] book = File.ReadAllBytes(Fixture("estate-sale-libreoffice.xlsx"));
        Survives(400, "sale.xlsx", random => random.Next(4) == 0 ? Mutate(book, random) : MutatePart(book, random), path => Use(Read(path)));
    }

    [Theory]
    [InlineData("merged-lots.xls")]
    [InlineData("merged-lots.xlsb")]
    public void Binary_workbooks(string name)
    {
        byte[] book = File.ReadAllBytes(Fixture(name));
        bool isZipped = name.EndsWith('b');
        Survives(200, name, random => isZipped ? MutatePart(book, random) : Overwrite(book, random), path => Use(Read(path)));
    }

    private static byte[] Overwrite(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 2), 2));
        return bytes;
    }

    private static void Use(AuctionInstance market) => Assert.True(OutcomeVerifier.Verify(ClearingHouse.Clear(market, Mechanism.GSFP)).IsValid);

    private static byte[] Mutate(byte[] original, Random random)
    {
        byte[] bytes = original;
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(bytes.Length + 1);
            int end = Math.Min(bytes.Length, at + random.Next(random.Next(4) == 0 ? 40 : 3));
            bytes = random.Next(12) switch
            {
                0 => bytes[..at],
                < 3 => [.. bytes[..end], .. bytes[at..]],
                < 5 => [.. bytes[..at], .. bytes[end..]],
                _ => [.. bytes[..at], .. Splices[random.Next(Splices.Length)], .. bytes[end..]],
            };
        }

        return bytes;
    }

    private static byte[] MutatePart(byte[] book, Random random)
    {
        using MemoryStream copy = new();
        copy.Write(book);
        using (ZipArchive zip = new(copy, ZipArchiveMode.Update))
        {
            using Stream part = zip.Entries[random.Next(zip.Entries.Count)].Open();
            byte[] xml = new byte[part.Length];
            part.ReadExactly(xml);
            part.SetLength(0);
            part.Write(Mutate(xml, random));
        }

        return copy.ToArray();
    }

    private void Survives(int count, string name, Func<Random, byte[]> mutate, Action<string> read)
    {
        int refused = 0;
        for (int seed = 0; seed < count; seed++)
        {
            File.Delete(PathOf(name));
            File.WriteAllBytes(PathOf(name), mutate(new Random(seed)));
            Exception? fault = Record.Exception(() => read(PathOf(name)));
            Assert.True(fault is null || (fault is AuctionException && fault.Message.Contains(name, StringComparison.Ordinal)), $"Seed {seed}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, count - 1);
    }
}
