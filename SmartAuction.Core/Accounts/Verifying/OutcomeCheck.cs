namespace SmartAuction.Accounts;

/// <summary>One thing that was checked about an outcome.</summary>
public sealed class OutcomeCheck
{
    private const int MostViolationsKept = 20;

    private readonly List<string> _violations = [];

    internal OutcomeCheck(string name, string rule)
    {
        Name = name;
        Rule = rule;
    }

    /// <summary>A stable name, such as <c>Budgets</c>.</summary>
    public string Name { get; }

    /// <summary>What must hold, as a sentence.</summary>
    public string Rule { get; }

    /// <summary>Whether the rule holds.</summary>
    public bool Passed => ViolationCount == 0;

    /// <summary>How often the rule is broken.</summary>
    public int ViolationCount { get; private set; }

    /// <summary>The first 20 violations, each a sentence with the figures.</summary>
    public IReadOnlyList<string> Violations => new CellList<string>([.. _violations]);

    /// <summary>The name and the verdict, then a line for each violation.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines());

    internal void Fail(FormattableString violation)
    {
        if (++ViolationCount <= MostViolationsKept)
        {
            _violations.Add(FormattableString.Invariant(violation));
        }
    }

    private IEnumerable<string> Lines()
    {
        yield return $"{(Passed ? "pass" : "FAIL")}  {Name,-11} {Rule}";
        foreach (string violation in _violations)
        {
            yield return $"      - {violation}";
        }

        if (ViolationCount > _violations.Count)
        {
            yield return $"      - And {Wording.Number(ViolationCount - _violations.Count)} more.";
        }
    }
}
