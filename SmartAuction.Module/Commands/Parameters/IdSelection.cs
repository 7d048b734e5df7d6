using System.Management.Automation;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>
/// The ids that a user's names pick. An id may itself hold * or [, and two may differ only in case, so a name is
/// first taken as it is spelled, then in any case, and only then as a wildcard pattern.
/// </summary>
internal sealed class IdSelection
{
    public IdSelection(IdList ids, string[] names, CancellationToken cancellation)
    {
        IsSelected = new bool[ids.Count];
        HashSet<string> wanted = new(names.Select(name => name.Trim()), StringComparer.OrdinalIgnoreCase);
        ILookup<string, int> named = Where(wanted.Contains).ToLookup(index => ids[index], StringComparer.OrdinalIgnoreCase);
        foreach (string name in names.Select(name => name.Trim()))
        {
            int[] matches = [.. named[name].Where(index => ids[index] == name)];
            matches = matches.Length > 0 ? matches : [.. named[name]];
            if (matches.Length == 0 && name.AsSpan().ContainsAny('*', '?'))
            {
                // Brackets stay literal: ids such as "Lot [A]" are likelier than character ranges.
                string pattern = WildcardPattern.Escape(name).Replace("`*", "*").Replace("`?", "?");
                matches = [.. Where(new WildcardPattern(pattern, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant).IsMatch)];
            }
            else if (matches.Length == 0)
            {
                UnknownNames.Add(name);
            }

            Array.ForEach(matches, index => IsSelected[index] = true);
        }

        IEnumerable<int> Where(Func<string, bool> isMatch) => Enumerable.Range(0, ids.Count).Where(index =>
        {
            cancellation.ThrowIfCancellationRequested();
            return isMatch(ids[index]);
        });
    }

    public bool[] IsSelected { get; }

    public List<string> UnknownNames { get; } = [];
}
