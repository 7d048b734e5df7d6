namespace SmartAuction.Clearing.Exact.Solvers;

internal readonly record struct Term(int Variable, Int128 Coefficient);

/// <summary>The values of the best solution found, if any, and whether it is proven that there is no better one.</summary>
internal sealed record ProgramResult(bool[]? Values, bool IsComplete);

/// <summary>Rows over 0/1 variables, in whole numbers of any size and with no solver's types.</summary>
internal sealed class BinaryProgram
{
    public int VariableCount { get; set; }

    /// <summary>Sets of variables of which at most one, or exactly one, is 1.</summary>
    public List<(List<int> Variables, bool ExactlyOne)> Choices { get; } = [];

    /// <summary>Sums that may not exceed their limits.</summary>
    public List<(List<Term> Terms, Int128 Limit)> Limits { get; } = [];

    public void Choose(List<int> variables, bool exactlyOne) => Choices.Add((variables, exactlyOne));

    public void AtMost(List<Term> terms, Int128 limit) => Limits.Add((terms, limit));

    public void AtLeast(List<Term> terms, Int128 least) => AtMost(terms.ConvertAll(term => term with { Coefficient = -term.Coefficient }), -least);
}
