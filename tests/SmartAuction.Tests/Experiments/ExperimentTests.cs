using SmartAuction.Baselines;
using SmartAuction.Clearing;
using SmartAuction.Experiments;
using SmartAuction.Generation;
using SmartAuction.Markets;

namespace SmartAuction.Tests.Experiments;

public sealed class ExperimentTests : IDisposable
{
    private static readonly Experiment Study = new()
    {
        Grid = new() { ItemCount = [10, 40], Shading = [1m, 0.85m], Seed = [1, 2, 3] },
        Mechanisms = [Mechanism.GSFP, Mechanism.ParallelFP],
    };

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public static TheoryData<Experiment> OtherStudies =>
    [
        Study with { Grid = Study.Grid with { Seed = [1, 2, 3, 4] } },
        Study with { Grid = Study.Grid with { BudgetRatio = [0.7m] } },
        Study with { Mechanisms = [Mechanism.GSFP] },
        Study with { Options = new() { CommissionRate = 0.1m } },
        Study with { Options = new() { TieBreak = TieBreakRule.Earliest } },
        Study with { Options = new() { Payment = PaymentRule.SecondPrice } },
        Study with { ShardIndex = 1, ShardCount = 2 },
    ];

    private string Results => Path.Combine(_folder.FullName, "results.csv");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void The_rows_are_those_of_clearing_each_market_by_hand() => Assert.Equal(
        Comparable(Study.Grid.SelectMany(parameters =>
            Study.Mechanisms.Select(mechanism => MetricRow.Of(ClearingHouse.Clear(MarketGenerator.Generate(parameters), mechanism))))),
        Comparable(Study.Run(Results)));

    [Fact]
    public void A_file_cut_anywhere_is_completed_and_its_whole_rows_are_kept()
    {
        MetricRow[] expected = Comparable(Study.Run(Results));
        byte[] whole = File.ReadAllBytes(Results);
        int header = Array.IndexOf(whole, (byte)'\n');
        foreach (int cut in Enumerable.Range(0, whole.Length / 61).Select(step => step * 61).Concat([header, header + 1, whole.Length - 1, whole.Length]))
        {
            File.WriteAllBytes(Results, whole[..cut]);
            int kept = whole.AsSpan(0, cut).LastIndexOf((byte)'\n') + 1;

            Assert.Equal(expected, Comparable(Study.Run(Results)));
            Assert.Equal(whole[..kept], File.ReadAllBytes(Results)[..kept]);
            Assert.Equal(expected.Length + 1, File.ReadAllLines(Results).Length);
            Assert.Equal(expected, Comparable(Study.Run(Results)));
        }
    }

    [Fact]
    public void A_study_that_release_1_0_left_half_finished_resumes()
    {
        File.Copy(Path.Combine(Repository.Root, "tests", "Fixtures", "half-finished-study-v1.csv"), Results);
        string[] saved = File.ReadAllLines(Results)[..^1];
        Experiment study = Study with { Options = new() { CommissionRate = 0.05m, NetReserve = true, TieBreakSeed = 7 } };

        Assert.Equal(Comparable(study.Run()), Comparable(study.Run(Results)));
        Assert.Equal(saved, File.ReadLines(Results).Take(saved.Length));
        Assert.Equal((13, 25), (saved.Length, File.ReadAllLines(Results).Length));
    }

    [Fact]
    public void A_study_of_second_prices_saves_its_terms_and_resumes()
    {
        Experiment study = Study with { Options = new() { Payment = PaymentRule.SecondPrice, Increment = Clearing.Sales.Scale } };
        _ = study.Run(Results).Take(5).ToList();

        Assert.Equal(Comparable(study.Run()), Comparable(study.Run(Results)));
        Assert.Contains(",SecondPrice,0 = 0.25; 2 = 0; 3 = 1; 7.5 = 2.5,", File.ReadLines(Results).Last());
        Assert.Throws<AuctionException>(() => (study with { Options = study.Options with { Increment = new(1) } }).Run(Results).ToList());
    }

    [Fact]
    public void Zeros_left_by_a_power_cut_are_cut_off()
    {
        _ = Study.Run(Results).Take(5).ToList();
        File.AppendAllBytes(Results, new byte[10_000]);

        Assert.Equal(Comparable(Study.Run()), Comparable(Study.Run(Results)));
        Assert.DoesNotContain((byte)0, File.ReadAllBytes(Results));
    }

    [Fact]
    public void List_order_trailing_zeros_and_threads_do_not_make_another_study()
    {
        MetricRow[] first = [.. Study.Run(Results)];
        Experiment retyped = new()
        {
            Grid = new() { ItemCount = [40, 10], Shading = [0.850m, 1.0m], Seed = [3, 1, 2] },
            Mechanisms = [Mechanism.ParallelFP, Mechanism.GSFP, Mechanism.GSFP],
            Options = new() { ThreadCount = 7 },
        };

        Assert.Equal(first, retyped.Run(Results));
    }

    [Theory]
    [MemberData(nameof(OtherStudies))]
    public void Another_study_is_refused(Experiment other)
    {
        _ = Study.Run(Results).ToList();
        File.AppendAllText(Results, "n10-t1");

        AssertRefused("DifferentStudy", other);
    }

    [Theory]
    [InlineData("Buyer,Item,Bid\nA,Lamp,5\n")]
    [InlineData("notes without a line end")]
    [InlineData("\"\n")]
    public void A_file_of_another_kind_is_refused(string text)
    {
        File.WriteAllText(Results, text);

        AssertRefused("DifferentStudy", Study);
    }

    [Theory]
    [InlineData("Heuristic", "Lucky")]
    [InlineData("Heuristic,", "")]
    public void A_damaged_line_is_named(string text, string damage)
    {
        _ = Study.Run(Results).ToList();
        File.WriteAllLines(Results,
            File.ReadAllLines(Results).Select((line, index) => index == 3 ? line.Replace(text, damage, StringComparison.Ordinal) : line));

        Assert.Contains("line 4:", AssertRefused("InvalidFile", Study).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_in_use_can_be_read_but_not_run_again_until_it_is_free()
    {
        using (IEnumerator<MetricRow> running = Study.Run(Results).GetEnumerator())
        {
            running.MoveNext();
            Assert.Equal("FileInUse", Assert.Throws<AuctionException>(() => Study.Run(Results).ToList()).ErrorId);
            Assert.Equal("FileInUse", Assert.Throws<AuctionException>(() => Study.Run(Results).ToList()).ErrorId);
            Assert.Equal(running.Current.Seed, ResultsFile.FirstSeed(Results));
        }

        Assert.Equal(24, Study.Run(Results).Count());
        Assert.Equal([Results], Directory.GetFiles(_folder.FullName));
    }

    [Fact]
    public void A_cancelled_run_keeps_its_rows_and_the_next_reports_them_as_done()
    {
        using CancellationTokenSource stop = new();
        Reports reports = [];

        Assert.Throws<OperationCanceledException>(() =>
            Study.Run(Results, null, stop.Token).Index().Where(row => row.Index == 4).Select(_ => stop.CancelAsync()).ToList());
        Assert.Equal(24, Study.Run(Results, reports).Count());
        Assert.Equal(new ExperimentProgress(5, 24, null), reports[0]);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(20)]
    public void Shards_together_are_the_whole_study(int count) => Assert.Equal(
        Comparable(Study.Run()),
        Comparable(Enumerable.Range(0, count).SelectMany(index => (Study with { ShardIndex = index, ShardCount = count }).Run())));

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(16)]
    public void Shards_of_the_paper_grid_are_balanced_in_bids_and_in_each_budget_ratio(int count)
    {
        GeneratorParameters[][] shards = [.. Enumerable.Range(0, count)
            .Select(index => new StudyPlan(new() { Grid = ParameterGrid.Paper, ShardIndex = index, ShardCount = count }, CancellationToken.None))
            .Select(plan => Enumerable.Range(0, plan.MarketCount).Select(position => plan.WorkAt(position).Market).ToArray())];
        decimal[] bids = [.. shards.Select(shard => shard.Sum(market => market.ItemCount * market.BuyerRatio * market.InterestMean))];

        Assert.InRange(bids.Max() / bids.Min(), 1, 1.01m);
        Assert.All(shards, shard => Assert.InRange(shard.Count(market => market.BudgetRatio == 0.1m) / (double)shard.Length, 0.31, 0.36));
    }

    [Theory]
    [InlineData(2, 2, 10, "InvalidOption")]
    [InlineData(-1, 2, 10, "InvalidOption")]
    [InlineData(0, 0, 10, "InvalidOption")]
    [InlineData(0, 1, 0, "InvalidOption")]
    [InlineData(0, 1, 500_000_000, "LimitExceeded")]
    public void A_bad_study_is_refused_before_any_file_is_made(int index, int count, int items, string errorId)
    {
        Experiment bad = Study with { Grid = Study.Grid with { ItemCount = [5, items] }, ShardIndex = index, ShardCount = count };

        Assert.Equal(errorId, Assert.Throws<AuctionException>(() => bad.Run(Results).ToList()).ErrorId);
        Assert.Empty(_folder.GetFiles());
    }

    private static MetricRow[] Comparable(IEnumerable<MetricRow> rows) =>
        [.. rows.Select(row => row with { RuntimeSeconds = null }).OrderBy(row => row.Market, StringComparer.Ordinal).ThenBy(row => row.Mechanism)];

    private AuctionException AssertRefused(string errorId, Experiment experiment)
    {
        byte[] before = File.ReadAllBytes(Results);
        AuctionException fault = Assert.Throws<AuctionException>(() => experiment.Run(Results).ToList());

        Assert.Equal(errorId, fault.ErrorId);
        Assert.Equal(before, File.ReadAllBytes(Results));
        Assert.Equal([Results], Directory.GetFiles(_folder.FullName));
        return fault;
    }

    private sealed class Reports : List<ExperimentProgress>, IProgress<ExperimentProgress>
    {
        public void Report(ExperimentProgress value) => Add(value);
    }
}
