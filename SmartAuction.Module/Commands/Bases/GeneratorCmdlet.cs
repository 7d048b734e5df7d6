using System.Management.Automation;
using SmartAuction.Generation;

namespace SmartAuction.Module.Commands;

/// <summary>The generator's list parameters, for the cmdlets that make one market per combination.</summary>
public abstract class GeneratorCmdlet : AuctionCmdlet
{
    private protected const string GeneratorSet = "Generator";

    [Parameter(ParameterSetName = GeneratorSet)]
    [ValidateNotNullOrEmpty]
    [StrictNumbers(Whole = true)]
    public int[]? ItemCount { get; set; }

    [Parameter(ParameterSetName = GeneratorSet)]
    [ValidateNotNullOrEmpty]
    [StrictNumbers]
    public decimal[]? BuyerRatio { get; set; }

    [Parameter(ParameterSetName = GeneratorSet)]
    [ValidateNotNullOrEmpty]
    [StrictNumbers]
    public decimal[]? BudgetRatio { get; set; }

    [Parameter(ParameterSetName = GeneratorSet)]
    [ValidateNotNullOrEmpty]
    [StrictNumbers]
    public decimal[]? ReserveScale { get; set; }

    [Parameter(ParameterSetName = GeneratorSet)]
    [ValidateNotNullOrEmpty]
    [StrictNumbers]
    public decimal[]? MarginScale { get; set; }

    [Parameter(ParameterSetName = GeneratorSet)]
    [ValidateNotNullOrEmpty]
    [StrictNumbers]
    public decimal[]? InterestMean { get; set; }

    [Parameter(ParameterSetName = GeneratorSet)]
    [ValidateNotNullOrEmpty]
    [StrictNumbers]
    public decimal[]? Shading { get; set; }

    [Parameter(ParameterSetName = GeneratorSet)]
    [ValidateNotNullOrEmpty]
    [StrictNumbers(Whole = true)]
    public int[]? Seed { get; set; }

    /// <summary>Every combination of the lists given. Without <c>-Seed</c>, each call draws one seed, which the markets record.</summary>
    private protected ParameterGrid Combinations() => CombinationsOver(new ParameterGrid { Seed = Seed ?? [DrawSeed()] });

    /// <summary><paramref name="defaults"/>, with each list given in place of its axis.</summary>
    private protected ParameterGrid CombinationsOver(ParameterGrid defaults) => new()
    {
        ItemCount = ItemCount ?? defaults.ItemCount,
        BuyerRatio = BuyerRatio ?? defaults.BuyerRatio,
        BudgetRatio = BudgetRatio ?? defaults.BudgetRatio,
        ReserveScale = ReserveScale ?? defaults.ReserveScale,
        MarginScale = MarginScale ?? defaults.MarginScale,
        InterestMean = InterestMean ?? defaults.InterestMean,
        Shading = Shading ?? defaults.Shading,
        Seed = Seed ?? defaults.Seed,
    };

    private int DrawSeed()
    {
        int seed = Random.Shared.Next();
        WriteVerbose($"No seed was given, so {seed} was drawn. Give -Seed {seed} to make the same markets again.");
        return seed;
    }
}
