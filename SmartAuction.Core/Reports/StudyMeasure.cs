using SmartAuction.Experiments;

namespace SmartAuction.Reports;

/// <summary>A measure on which mechanisms are compared.</summary>
internal sealed record StudyMeasure(string Name, Func<MechanismComparison, MeasureComparison> Of)
{
    public static StudyMeasure Welfare { get; } = new("welfare", comparison => comparison.Welfare);

    public static StudyMeasure SellerSurplus { get; } = new("seller surplus", comparison => comparison.SellerSurplus);

    public static StudyMeasure Revenue { get; } = new("revenue", comparison => comparison.Revenue);
}
