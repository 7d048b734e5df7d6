using System.Text.Json.Nodes;
using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Markets;
using SmartAuction.Tests.Accounts;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Files;

public sealed class AmendedFileTests : IDisposable
{
    private static readonly AuctionOutcome Amended =
        OutcomeAmender.Amend(ClearingHouse.Clear(Sales.OneItem(10, 30, 20, 14), options: Sales.SecondPrice(1)), defaultedBuyers: ["B1"]);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    private string Json => Path.Combine(_folder.FullName, "sale.json");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void An_amended_outcome_reopens_whole_and_can_be_amended_again()
    {
        // A drawn market may list units that are all 1, which no market that was read or built does.
        static bool IsUsual(MarketData market) => market.UnitsOffered?.Max() != 1 && market.UnitsWanted?.Max() != 1;
        foreach (AmendedSales.Step step in AmendedSales.Steps.Where((step, index) => index % 9 == 0 && IsUsual(step.After.Instance.Data)))
        {
            AuctionOutcome reopened = Reopen(OutcomeAmender.Amend(Reopen(step.Before), step.Items, step.Buyers, step.Reoffer));

            Assert.Empty(OutcomeVerifier.Verify(reopened).Violations);
            Assert.Equal(step.After.Trades, reopened.Trades);
            Assert.Equal(step.After.Premium, reopened.Premium);
            Assert.Equal(BidResults.Of(step.After).Select(row => row.Result), BidResults.Of(reopened).Select(row => row.Result));
            Assert.Equal(step.After.Amendments.Select(row => row.Id), reopened.Amendments.Select(row => row.Id));
        }
    }

    [Fact]
    public void Amendments_and_premiums_need_version_2()
    {
        AuctionOutcome plain = ClearingHouse.Clear(Outcomes.Example);

        Assert.Equal(1, FormatVersion.Of(plain));
        Assert.Equal(2, FormatVersion.Of(OutcomeAmender.Amend(plain, ["I1"])));
        Assert.Equal(2, FormatVersion.Of(ClearingHouse.Clear(Outcomes.Example, options: new ClearingOptions { PremiumRate = 0.1m })));
    }

    [Theory]
    [InlineData("trades/0/price", "16", "Standing")]
    [InlineData("revenue", "16", "Standing")]
    [InlineData("status", "Optimal", "Standing")]
    [InlineData("atClose/trades/0/price", "22", "Payments")]
    [InlineData("amendments/0/defaulted/0/buyer", "B3", "Amendments")]
    [InlineData("amendments/0/defaulted/0/buyer", "B9", "Amendments")]
    [InlineData("amendments/0/reoffer/trades/0/buyer", "B1", "Amendments")]
    [InlineData("amendments/0/reoffer/trades/0/price", "16", "Amendments")]
    [InlineData("options/premiumRate", "2", "Figures")]
    public void An_altered_file_fails_the_replay_and_its_digest(string place, string value, string check)
    {
        OutcomeFile.Write(Amended, Json);
        JsonNode root = JsonNode.Parse(File.ReadAllText(Json))!;
        string[] steps = place.Split('/');
        steps[..^1].Aggregate(root, (node, step) => int.TryParse(step, out int row) ? node[row]! : node[step]!)[steps[^1]] = value;
        File.WriteAllText(Json, root.ToJsonString());

        IEnumerable<OutcomeCheck> failed = OutcomeVerifier.Verify(OutcomeFile.Read(Json)).Checks.Where(each => !each.Passed);

        Assert.Equal([check, "Integrity"], failed.Select(each => each.Name));
    }

    private AuctionOutcome Reopen(AuctionOutcome outcome)
    {
        OutcomeFile.Write(outcome, Json, overwrite: true);
        return OutcomeFile.Read(Json);
    }
}
