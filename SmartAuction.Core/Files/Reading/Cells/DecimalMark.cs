namespace SmartAuction.Files.Reading;

/// <summary>What separates whole units from fractions. The other of the two marks may group thousands.</summary>
internal enum DecimalMark
{
    Unknown,
    Point,
    Comma,
}
