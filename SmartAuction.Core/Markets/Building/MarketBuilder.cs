namespace SmartAuction.Markets;

/// <summary>
/// The one way from rows to a market. Give it the items table, the buyers table and the bids in that order; it collects
/// every fault, and <see cref="Build"/> gives a valid market or throws them together.
/// </summary>
internal sealed class MarketBuilder
{
    private readonly MarketOptions _options;
    private readonly Duplicates _duplicates;
    private readonly BidRows _bids = new();
    private readonly FactColumn<ExactAmount> _reserves;
    private readonly FactColumn<ExactAmount> _budgets;
    private readonly FactColumn<ExactAmount> _caps;
    private readonly FactColumn<ExactAmount> _unitsOffered;
    private readonly Dictionary<(int Buyer, int Item), int>? _originalBids;

    /// <param name="options">The defaults and the rule for duplicates.</param>
    /// <param name="isEditing">Whether a market's own rows come first, and the others change them.</param>
    public MarketBuilder(MarketOptions options, bool isEditing = false)
    {
        _options = options;
        _originalBids = isEditing ? [] : null;
        Currencies = new CurrencyCheck(options, Faults);
        Times = new BidTimes(areNeeded: isEditing || options.OnDuplicate == DuplicateRule.Latest, Faults);
        _duplicates = new Duplicates(options.OnDuplicate, Times, Faults);
        Items = new IdTable(Field.Item, options.CaseSensitive, Faults);
        Buyers = new IdTable(Field.Buyer, options.CaseSensitive, Faults);
        Withdrawn = new WithdrawnBids(Buyers, Items);
        Sellers = new SellerRows(Items, options.CaseSensitive, _duplicates, Faults);
        ItemDetails = new DetailColumns(Items, _duplicates);
        BuyerDetails = new DetailColumns(Buyers, _duplicates);
        _reserves = FactColumn.OfAmounts(Field.Reserve, Items.Quote, _duplicates);
        _unitsOffered = FactColumn.OfAmounts(Field.UnitsOffered, Items.Quote, _duplicates);
        _budgets = FactColumn.OfAmounts(Field.Budget, Buyers.Quote, _duplicates);
        _caps = FactColumn.OfAmounts(Field.Cap, Buyers.Quote, _duplicates);
        Groups = new BidGroups(Buyers, options.CaseSensitive, _duplicates, Faults);
    }

    public FaultLog Faults { get; } = new();

    /// <summary>Passed on to <see cref="MarketOptions.OnWarning"/> once the market proves valid.</summary>
    public List<string> Warnings { get; } = [];

    public IdTable Items { get; }

    public IdTable Buyers { get; }

    public SellerRows Sellers { get; }

    public DetailColumns ItemDetails { get; }

    public DetailColumns BuyerDetails { get; }

    public CurrencyCheck Currencies { get; }

    public BidGroups Groups { get; }

    public BidTimes Times { get; }

    public WithdrawnBids Withdrawn { get; }

    public bool IsEditing => _originalBids is not null;

    public int BidCount => _bids.Count;

    /// <summary>Whether a bid of 0 is too low for the item, by what is known so far.</summary>
    public bool HasReserve(int item) => (_reserves.Of(item)?.Value.ToDecimal() ?? _options.DefaultReserve) > 0;

    /// <summary>Reads a table that lists every item, or that changes the original's list.</summary>
    public void ListItems(Origin origin, Action readRows) =>
        ReadList(Items, origin, "-Item", () => ReadList(Sellers.Ids, origin, null, readRows));

    /// <summary>Reads a table that lists every buyer, or that changes the original's list.</summary>
    public void ListBuyers(Origin origin, Action readRows) => ReadList(Buyers, origin, "-Buyer", readRows);

    /// <summary>Sets an item's reserve or units, or a buyer's budget or cap. A missing amount says nothing.</summary>
    public void SetFact(Field field, int owner, ExactAmount amount, Place place)
    {
        if (!Counts.Check(field, amount, place, Faults).IsMissing)
        {
            FactsOf(field).Set(owner, amount, place);
        }
    }

    /// <summary>Drops a fact of the market that is being edited, because a row gives it as empty.</summary>
    public void ForgetOriginal(Field field, int owner)
    {
        if (field == Field.Seller)
        {
            Sellers.ForgetOriginal(owner);
        }
        else
        {
            FactsOf(field).ForgetOriginal(owner);
        }
    }

    /// <summary>Checks a bid's units and group. The group keeps its cap even if this bid is not added.</summary>
    public BidTerms TermsOf(int buyer, ExactAmount units, ReadOnlySpan<byte> group, ExactAmount groupCap, Place place) =>
        new(Counts.ValueOf(Counts.Check(Field.UnitsWanted, units, place, Faults), 1), Groups.Join(buyer, group, groupCap, place));

    /// <summary>Adds a bid, unless a part of it has already been refused.</summary>
    /// <remarks>One that revises an original bid keeps that bid's values of the fields that its row omits.</remarks>
    public void AddBid(int buyer, int item, ExactAmount amount, ExactAmount value, BidTerms terms, Place place, Predicate<Field>? omits = null)
    {
        if (buyer == IdTable.Refused || item == IdTable.Refused || amount.IsMissing)
        {
            return;
        }

        _bids.Add(buyer, item, amount, value, terms, Times.OfRow, place);
        if (_originalBids is null)
        {
            return;
        }

        if (place.Origin.IsOriginal)
        {
            _originalBids.Add((buyer, item), _bids.Count - 1);
        }
        else if (_originalBids.Remove((buyer, item), out int original))
        {
            _bids.ReviseWithLast(original, omits);
        }
    }

    /// <exception cref="InvalidMarketException">There were faults.</exception>
    public MarketData Build(CancellationToken cancellation)
    {
        _bids.ResolveRepeats(Buyers, Items, _duplicates, cancellation);
        (List<ExactAmount> reserves, Func<int, Place> reservePlace) = WithDefault(_reserves, Items.Count, _options.DefaultReserve);
        (List<ExactAmount> budgets, Func<int, Place> budgetPlace) = WithDefault(_budgets, Buyers.Count, _options.DefaultBudget);
        List<ExactAmount> caps = WithDefault(_caps, Buyers.Count, _options.DefaultCap).Amounts;
        MarketUnit unit = new(Faults);
        unit.Include(reserves, reservePlace);
        unit.Include(budgets, budgetPlace);
        unit.Include(_bids.Amounts, _bids.PlaceOf);
        unit.Include(_bids.Values, _bids.PlaceOf);
        (IdList sellerIds, int[] itemSeller, DetailTable sellerDetails) = Sellers.Number(Items.Count);
        MarketData market = new()
        {
            Decimals = unit.Decimals,
            SellerIds = sellerIds,
            ItemIds = Items.ToList(),
            ItemSeller = itemSeller,
            Reserve = unit.Count(reserves, reservePlace, Field.Reserve, 0),
            BuyerIds = Buyers.ToList(),
            Budget = unit.Count(budgets, budgetPlace, Field.Budget, MarketData.NoBudget),
            Cap = [.. caps.ConvertAll(cap => Counts.ValueOf(cap, MarketData.NoCap))],
            BidBuyer = [.. _bids.Buyers],
            BidItem = [.. _bids.Items],
            BidAmount = unit.Count(_bids.Amounts, _bids.PlaceOf, Field.Bid, 0),
            BidValue = _bids.HasValues ? unit.Count(_bids.Values, _bids.PlaceOf, Field.Value, MarketData.NoValue) : null,
            UnitsOffered = CountUnitsOffered(),
            UnitsWanted = _bids.UnitsWanted(),
            BidTime = Times.AreGuesses ? null : _bids.Times(),
            UnreadableTime = Times.Unreadable,
            Currency = Currencies.Name,
            ItemDetails = ItemDetails.ToTable(Enumerable.Range(0, Items.Count)),
            BuyerDetails = BuyerDetails.ToTable(Enumerable.Range(0, Buyers.Count)),
            SellerDetails = sellerDetails,
        };
        market = Groups.AddTo(market, _bids.Terms);
        TermChecks.CheckUnits(market, _bids.PlaceOf, Faults, Warnings);
        Faults.ThrowIfAny();
        TermChecks.CheckGroups(market, _bids.PlaceOf, Warnings);
        Warn();
        return market;
    }

    private static (List<ExactAmount> Amounts, Func<int, Place> PlaceOf) WithDefault(
        FactColumn<ExactAmount> facts, int count, decimal? fallback)
    {
        ExactAmount given = ExactAmount.Missing;
        _ = fallback is { } amount ? ExactAmount.From(amount, out given) : null;
        List<ExactAmount> amounts = new(count);
        for (int owner = 0; owner < count; owner++)
        {
            amounts.Add(facts.Of(owner)?.Value ?? given);
        }

        Place option = new(new Origin($"-Default{facts.Field}"), 0);
        return (amounts, owner => facts.Of(owner)?.Place ?? option);
    }

    private int[]? CountUnitsOffered()
    {
        int UnitsOf(int item) => Counts.ValueOf(_unitsOffered.Of(item)?.Value ?? ExactAmount.Missing, 1);
        IEnumerable<int> units = Enumerable.Range(0, Items.Count).Select(UnitsOf);
        return units.Any(count => count > 1) ? [.. units] : null;
    }

    private FactColumn<ExactAmount> FactsOf(Field field) => field switch
    {
        Field.Reserve => _reserves,
        Field.UnitsOffered => _unitsOffered,
        Field.Budget => _budgets,
        _ => _caps,
    };

    // Only a list of its own keeps alike spellings apart. Without a parameter to add to it, the list stays open.
    private void ReadList(IdTable ids, Origin origin, string? parameter, Action readRows)
    {
        ids.EndList(null);
        if (!IsEditing || origin.IsOriginal)
        {
            ids.BeginList();
        }

        readRows();
        ids.EndList(parameter is null ? null : IsEditing ? new Origin($"the market or {parameter}") : origin);
    }

    private void Warn()
    {
        const string Merged = "Spellings that differ only in case, spacing or the shape of a mark were read as one";
        const string KeepApart = "-CaseSensitive keeps apart those that differ in case.";
        Withdrawn.Report(_bids, Warnings);
        _duplicates.Report(Warnings);
        Buyers.Merged.Report(Warnings, $"{Merged} buyer", KeepApart);
        Items.Merged.Report(Warnings, $"{Merged} item", KeepApart);
        Sellers.Ids.Merged.Report(Warnings, $"{Merged} seller", KeepApart);
        Groups.Merged.Report(Warnings, $"{Merged} group", KeepApart);
        Groups.Report(Warnings);
        Sellers.Report(Warnings);
        ItemDetails.Report(Warnings);
        BuyerDetails.Report(Warnings);
        Warnings.ForEach(warning => _options.OnWarning?.Invoke(warning));
    }
}
