using SmartAuction.Accounts;
using SmartAuction.Clearing;
using SmartAuction.Files;
using SmartAuction.Tests.Accounts;
using SmartAuction.Tests.Clearing;

namespace SmartAuction.Tests.Files;

public class PaymentFileTests : FileTests
{
    [Theory]
    [MemberData(nameof(PaymentAccountsTests.Rules), MemberType = typeof(PaymentAccountsTests))]
    public void A_saved_outcome_comes_back_whole_and_needs_version_2(Mechanism mechanism, PaymentRule payment) =>
        Assert.All(Sales.Tiny(mechanism, payment, 40), drawn =>
        {
            // A drawn market may list units that are all 1, which no market from a file does.
            MarketFile.Write(drawn.Instance, PathOf("market.json"), overwrite: true);
            AuctionOutcome outcome = ClearingHouse.Clear(Read(PathOf("market.json")), mechanism, drawn.Options);

            AuctionOutcome back = OutcomeFile.Read(Saved(outcome));

            Assert.Equal((outcome.Options, outcome.Revenue, true), (back.Options, back.Revenue, back.ArePaymentsProven));
            Assert.Equal(outcome.Trades, back.Trades);
            Assert.Empty(OutcomeVerifier.Verify(back).Violations);
            Assert.Contains("\"formatVersion\": 2", File.ReadAllText(PathOf("outcome.json")));
        });

    [Theory]
    [InlineData("options/payment", "\"Vcg\"", "No sale has these terms")]
    [InlineData("options/increment/0/step", "2", "should be 16")]
    [InlineData("arePaymentsProven", "false", "given as not proven")]
    public void Altered_terms_fail_their_digest_and_their_check(string field, string value, string mention)
    {
        string path = Saved(ClearingHouse.Clear(Sales.OneItem(10, 14, 20), options: Sales.SecondPrice(1)));

        AuctionOutcome altered = OutcomeFile.Read(Alter(path, field, value));

        Assert.Single(altered.AlteredParts);
        Assert.Contains(OutcomeVerifier.Verify(altered).Violations, violation => violation.Contains(mention, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("options/payment", "\"Third\"", "payment")]
    [InlineData("options/increment", "[]", "Start it at 0")]
    [InlineData("options/increment/0/step", "-1", "increment")]
    public void Unreadable_terms_are_named(string field, string value, string mention)
    {
        string path = Saved(ClearingHouse.Clear(Sales.OneItem(10, 14, 20), options: Sales.SecondPrice(1)));

        Refused("InvalidFile", () => OutcomeFile.Read(Alter(path, field, value)), mention);
    }

    [Fact]
    public void Unproven_VCG_prices_stay_unproven()
    {
        ClearingOptions terms = new() { Payment = PaymentRule.Vcg, TimeLimitSeconds = 1e-9 };

        AuctionOutcome back = OutcomeFile.Read(Saved(ClearingHouse.Clear(Read(EstateSale), options: terms)));

        Assert.Equal((false, true), (back.ArePaymentsProven, OutcomeVerifier.Verify(back).IsValid));
    }

    private string Saved(AuctionOutcome outcome)
    {
        OutcomeFile.Write(outcome, PathOf("outcome.json"), overwrite: true);
        return PathOf("outcome.json");
    }
}
