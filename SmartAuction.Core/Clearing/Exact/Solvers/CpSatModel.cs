using Google.OrTools.Sat;

namespace SmartAuction.Clearing.Exact.Solvers;

/// <summary>
/// Writes a <see cref="BinaryProgram"/> for CP-SAT, which computes in 64-bit whole numbers. A sum too large for that
/// is written as in long addition: a high part, a low part and a carry between them.
/// </summary>
internal sealed class CpSatModel
{
    // Within this a sum is also exact as a double, which the solver uses to report bounds.
    private const long MaxSum = 1L << 50;
    private const int LowBits = 24;
    private const long LowMask = (1L << LowBits) - 1;

    public CpSatModel(BinaryProgram program)
    {
        for (int variable = 0; variable < program.VariableCount; variable++)
        {
            AddVariable(1);
        }

        foreach ((List<int> variables, bool exactlyOne) in program.Choices)
        {
            BoolArgumentProto choice = new() { Literals = { variables } };
            Proto.Constraints.Add(exactlyOne ? new ConstraintProto { ExactlyOne = choice } : new ConstraintProto { AtMostOne = choice });
        }

        foreach ((List<Term> terms, Int128 limit) in program.Limits)
        {
            AtMost(terms, limit);
        }
    }

    public CpModelProto Proto { get; } = new();

    public void AtMost(List<Term> terms, Int128 limit)
    {
        Int128 size = SizeOf(terms);
        if (size <= MaxSum)
        {
            AddRow(terms, -(long)size - 1, (long)Int128.Clamp(limit, -size - 1, size));
            return;
        }

        (List<Term> high, List<Term> low) = Split(terms);
        AtMost(high, limit >> LowBits);
        AddRow(low, (long)(limit & LowMask) - LowMask, (long)(limit & LowMask));
    }

    /// <summary>The sum's digits, each small enough to be an objective: minimizing them in turn minimizes the sum.</summary>
    public List<List<Term>> Digits(List<Term> terms)
    {
        if (SizeOf(terms) <= MaxSum)
        {
            return [terms];
        }

        (List<Term> high, List<Term> low) = Split(terms);
        AddRow(low, 0, LowMask);
        return [.. Digits(high), low];
    }

    public void Minimize(List<Term> terms) =>
        Proto.Objective = new CpObjectiveProto { Vars = { terms.Select(term => term.Variable) }, Coeffs = { terms.Select(term => (long)term.Coefficient) } };

    public void AddRow(List<Term> terms, long lowest, long highest) => Proto.Constraints.Add(new ConstraintProto
    {
        Linear = new LinearConstraintProto
        {
            Vars = { terms.Select(term => term.Variable) },
            Coeffs = { terms.Select(term => (long)term.Coefficient) },
            Domain = { lowest, highest },
        },
    });

    // The sum is high × 2^LowBits + low for any carry. Holding low within one span of 2^LowBits fixes the carry.
    private (List<Term> High, List<Term> Low) Split(List<Term> terms)
    {
        List<Term> high = terms.ConvertAll(term => term with { Coefficient = term.Coefficient >> LowBits });
        List<Term> low = terms.ConvertAll(term => term with { Coefficient = term.Coefficient & LowMask });
        int carry = AddVariable((long)(SizeOf(low) >> LowBits) + 1);
        high.Add(new Term(carry, 1));
        low.Add(new Term(carry, -(LowMask + 1)));
        return (high, low);
    }

    private Int128 SizeOf(List<Term> terms) =>
        terms.Aggregate(Int128.Zero, (size, term) => size + (Int128.Abs(term.Coefficient) * Proto.Variables[term.Variable].Domain[1]));

    private int AddVariable(long highest)
    {
        Proto.Variables.Add(new IntegerVariableProto { Domain = { 0, highest } });
        return Proto.Variables.Count - 1;
    }
}
