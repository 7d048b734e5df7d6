namespace SmartAuction.Tests.Files;

public class IdSpellingTests : FileTests
{
    [Theory]
    [InlineData("Ship's bell", "Ship’s bell")]
    [InlineData("Oak chest", "Oak  chest")]
    [InlineData("Oak chest", "Oak\tchest")]
    [InlineData("Map - Peru", "Map – Peru")]
    [InlineData("Harp", "Ｈａｒｐ")]
    [InlineData("Harp", "Ha\u200Brp")]
    public void Spellings_that_a_reader_takes_for_the_same_are_one_item(string first, string second)
    {
        Assert.Equal($"P/{first}/5 Q/{first}/6", Bids(ReadText($"Buyer,Item,Bid\nP,{first},5\nQ,{second},6\n")));
        AssertWarnings("read as one item");
    }

    [Theory]
    [InlineData("12", "12.00", true)]
    [InlineData("012", "12", true)]
    [InlineData("Lot 4", "Lot04", true)]
    [InlineData("Cafe chair", "Café chair", true)]
    [InlineData("St. Ives view", "St Ives view", true)]
    [InlineData("1.1", "1.10", false)]
    [InlineData("1.1", "1.01", false)]
    [InlineData("1-12", "11-2", false)]
    [InlineData("1.5", "15", false)]
    [InlineData("10", "100", false)]
    [InlineData("Grade A", "Grade A-", false)]
    [InlineData("東京", "京都", false)]
    public void Spellings_that_are_only_nearly_alike_stay_apart_and_are_named(string first, string second, bool isNamed)
    {
        Assert.Equal(2, ReadText($"Buyer,Item,Bid\nP,{first},5\nQ,{second},6\n").ItemCount);
        AssertWarnings(isNamed ? [$"'{first}' and '{second}'"] : []);
    }

    [Theory]
    [InlineData("null", "missing value")]
    [InlineData("#N/A", "missing value")]
    [InlineData("-", "missing value")]
    [InlineData("No sale", "missing value")]
    [InlineData("# Q", "commented out")]
    [InlineData("//Q", "commented out")]
    [InlineData("1.23457E+11", "rounded")]
    public void A_buyer_who_seems_to_be_none_is_named_unless_listed(string id, string mention)
    {
        Read(Save("bids.csv", $"Buyer,Item,Bid\nP,A,5\n{id},A,6\n"));
        AssertWarnings(mention);
        Save("buyers.csv", $"Buyer\nP\n{id}\n");
        Read(Folder);
        AssertWarnings();
    }

    [Fact]
    public void Ids_that_all_begin_with_a_number_sign_are_not_comments()
    {
        ReadText("Lot,Buyer,Bid\n#1,NA,5\n#2,Q,6\n");
        AssertWarnings();
    }
}
