using SmartAuction.Markets;
using static SmartAuction.Files.Reading.HeaderRules;

namespace SmartAuction.Files.Reading;

/// <summary>The words that people write in cells, as <see cref="HeaderText.Letters"/> gives them.</summary>
internal static class CellWords
{
    public static readonly string[] Withdrawn =
        Words("withdrawn withdrew withdraw cancelled canceled void voided retracted revoked rescinded");

    /// <summary>Statuses of a bid that takes part.</summary>
    public static readonly string[] Standing = Words("""
        active valid ok okay live open current new accepted approved confirmed verified qualified eligible responsive compliant final
        submitted placed received entered recorded complete completed winning winner won leading high highest outbid lost losing
        """);

    /// <summary>With one of these, a status that mentions withdrawal does not say that it happened.</summary>
    public static readonly string[] Hedges = Words("not no non un never request requested pending denied refused reinstated if may");

    public static readonly string[] Yes = Words("yes y true t 1 x checked");

    public static readonly string[] No = Words("no n false f 0 unchecked");

    /// <summary>What stands where a buyer or an item is not known. NA is left out, because it is also a name.</summary>
    public static readonly string[] NoId = Words("null none nil nan undefined unknown tbd tba nobid nobids nobidder nosale unsold passed");

    private static readonly string[] Blank = Words("null na nil notapplicable");

    private static readonly string[] NoBid = Words("nobid nobids nb nooffer notbid didnotbid dnb pass passed declined notinterested");

    /// <summary>Whether the cell stands for an empty one: a dash, N/A or NULL. #N/A is a formula that failed.</summary>
    public static bool IsBlank(string cell) => cell.All(IsDash) || (cell[0] != '#' && Blank.Contains(HeaderText.Letters(cell)));

    /// <summary>Whether it is the "$ -" that an accounting format shows for 0.</summary>
    public static bool IsAccountingZero(string cell) =>
        cell.Any(IsDash) && Currency.Parse(string.Concat(cell.Where(letter => !IsDash(letter) && !char.IsWhiteSpace(letter)))) is not null;

    public static bool SaysNoBid(string cell) => NoBid.Contains(HeaderText.Letters(cell));

    /// <summary>Where every buyer has a cell for every item, any way to leave one unused is no bid.</summary>
    public static bool IsUnusedBid(string cell) =>
        IsBlank(cell) || SaysNoBid(cell) || IsAccountingZero(cell) || HeaderText.Letters(cell) is "none" or "no";

    /// <summary>Whether a group's label seems to say that there is no group.</summary>
    public static bool SaysNoGroup(string cell) => IsBlank(cell) || HeaderText.Letters(cell) is "none" or "no" or "false";

    public static bool IsZero(string cell) => cell.Contains('0', StringComparison.Ordinal)
        && !cell.AsSpan().ContainsAnyInRange('1', '9') && WrittenAmount.IsAmount(cell);

    private static bool IsDash(char letter) => letter is '-' or (>= '‐' and <= '―') or '−';
}
