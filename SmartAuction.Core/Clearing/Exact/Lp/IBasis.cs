namespace SmartAuction.Clearing.Exact.Lp;

/// <summary>Solves equations in the basis of a <see cref="Simplex"/>. It starts as the identity, and each basic column belongs to one row.</summary>
internal interface IBasis
{
    /// <summary>For each row of the inverse, its squared length or an estimate of it.</summary>
    double[] Weights { get; }

    /// <summary>Whether so many columns were replaced that it is time to <see cref="Factor"/>.</summary>
    bool IsWorn { get; }

    /// <summary>Starts afresh from these columns. It may reorder them, and puts the identity's in place of dependent ones.</summary>
    void Factor(int[] columnOfRow);

    /// <summary>Multiplies by the inverse, in place.</summary>
    void Solve(double[] vector);

    /// <summary>Multiplies a column of the matrix by the inverse.</summary>
    void SolveColumn(int column, double[] result);

    /// <summary>Multiplies by the inverse's transpose, in place.</summary>
    void SolveTransposed(double[] vector);

    void RowOfInverse(int row, double[] result);

    /// <summary>Replaces a row's column, given the results of <see cref="SolveColumn"/> and <see cref="RowOfInverse"/> for them.</summary>
    void Replace(int row, double[] solvedColumn, double[] rowOfInverse);

    /// <summary>Remembers the present state, for as long as that is cheap.</summary>
    object Save();

    /// <summary>Returns to a saved state and forgets all later ones. Returns false if it must be factored instead.</summary>
    bool TryRestore(object saved);
}
