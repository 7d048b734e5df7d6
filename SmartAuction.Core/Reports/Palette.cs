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

    public static (OxyColor Colour, MarkerType Marker) Of(Mechanism mechanism) => mechanism switch
    {
        Mechanism.PAB => (Blue, MarkerType.Circle),
        Mechanism.GSFP => (Orange, MarkerType.Square),
        Mechanism.Sequential => (OxyColor.Parse("#009E73"), MarkerType.Diamond),
        _ => (OxyColor.Parse("#55626F"), MarkerType.Triangle),
    };
}
