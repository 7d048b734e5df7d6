namespace SmartAuction.Accounts;

/// <summary>One buyer's choice among offers that are each one unit and in no group.</summary>
/// <param name="Offers">The offers, each within the budget.</param>
/// <param name="Budget">The most that a set may cost.</param>
/// <param name="Cap">The most offers that a set may hold.</param>
/// <param name="CapBinds">False when every set within the budget is also within the cap.</param>
/// <param name="ProfitStep">Every profit is a multiple of this.</param>
internal sealed record Knapsack(List<Offer> Offers, long Budget, int Cap, bool CapBinds, Int128 ProfitStep);
