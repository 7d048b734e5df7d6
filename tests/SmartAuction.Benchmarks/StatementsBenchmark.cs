using System.Globalization;
using SmartAuction.Baselines;

namespace SmartAuction.Benchmarks;

/// <summary>In a shell: the statements of 10,000 buyers, and one buyer's accounts after another's at about 300,000 bids.</summary>
internal sealed class StatementsBenchmark : IBenchmark
{
    private const double MostStatementSeconds = 30;
    private const int Buyers = 10_000;
    private const int Questions = 200;

    public string Name => "Statements";

    public bool Run()
    {
        bool areStatementsQuick = WriteStatements();
        return AskForBuyers() && areStatementsQuick;
    }

    private static bool WriteStatements()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            double[] figures = Measure(
                $"$sale = New-AuctionInstance -ItemCount {Buyers} -Seed 1 | Invoke-Clearing -Mechanism GSFP -PremiumRate 0.15; "
                + "$sale.Instance.BidCount; "
                + Timed($"$sale | Export-AuctionStatement {ChildShell.Quote(folder.FullName)}"));
            int pages = folder.GetFiles("*.html").Length;
            if (folder.GetFiles("buyer-*.html").Length != Buyers)
            {
                throw new InvalidOperationException($"Not each of the {Buyers} buyers has a statement.");
            }

            Console.WriteLine($"{Buyers:N0} buyers with {figures[0]:N0} bids: {pages:N0} statements, the sellers' included, in {figures[1]:F1} s");
            return figures[1] < MostStatementSeconds;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    // The baseline is the first question, which checks the outcome.
    private static bool AskForBuyers()
    {
        const string Ask = "$sale | Get-AuctionSettlement -Buyer $id; $sale | Get-AuctionBidResult -Buyer $id";
        double[] figures = Measure(
            "$sale = New-AuctionInstance -ItemCount 60000 -Seed 1 | Invoke-Clearing -Mechanism GSFP; $sale.Instance.BidCount; "
            + $"$ids = $sale.Instance.Buyers[0..{Questions}].Buyer; $id = $ids[0]; {Timed(Ask)}; "
            + Timed($"foreach ($id in $ids[1..{Questions}]) {{ {Ask} }}"));
        double each = figures[2] / Questions;
        Console.WriteLine($"{figures[0]:N0} bids, a buyer's invoice and bid results: "
            + $"{figures[1] * 1000:F0} ms for the first, then {each * 1000:F1} ms each");
        return each < figures[1] / 10;
    }

    private static string Timed(string script) => $"\"$((Measure-Command {{ {script} }}).TotalSeconds)\"";

    private static double[] Measure(string script) =>
    [
        .. ChildShell.Run($"{ChildShell.ImportModule}; $ErrorActionPreference = 'Stop'; $ProgressPreference = 'SilentlyContinue'; {script}")
            .Split('\n').Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
    ];
}
