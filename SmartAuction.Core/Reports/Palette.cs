using OxyPlot;
using SmartAuction.Clearing;

namespace SmartAuction.Reports;

/// <summary>Hues from Okabe and Ito's set for colour-blind readers. Lines also differ in their markers, for print.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1C2733");
    public static readonly OxyColor Grid = OxyColor.Parse("#E3E8ED");
    public static readonly OxyColor Grey = OxyColor.Parse("#B9C3CC");
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Orange = OxyColor.Parse("#E69F00");

    private static readonly OxyColor Pale = OxyColor.Parse("#F1F6FA");
    private static readonly OxyColor Sky = OxyColor.Parse("#7DBDE6");
    private static readonly OxyColor Navy = OxyColor.Parse("#00487A");

    public static (OxyColor Colour, MarkerType Marker) Of(Mechanism mechanism) => mechanism switch
    {
        Mechanism.PAB => (Blue, MarkerType.Circle),
        Mechanism.GSFP => (Orange, MarkerType.Square),
        _ => (OxyColor.Parse("#55626F"), MarkerType.Triangle),
    };

    /// <summary>From -1 (orange) through 0 (nearly white) to 1 (dark blue), with a text colour that reads on it.</summary>
    public static (OxyColor Fill, OxyColor Text) Heat(double share) => (
        share <= 0.5 ? OxyColor.Interpolate(Pale, share < 0 ? Orange : Sky, share < 0 ? -share : 2 * share) : OxyColor.Interpolate(Sky, Navy, (2 * share) - 1),
        share > 0.77 ? OxyColors.White : OxyColors.Black);
}
