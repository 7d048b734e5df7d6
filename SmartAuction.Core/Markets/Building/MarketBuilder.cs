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
    private readonly IdTable _sellers;
    private readonly FactColumn<int> _sellerOf;
    private readonly FactColumn<ExactAmount> _reserves;
    private readonly FactColumn<ExactAmount> _budgets;
    private readonly FactColumn<ExactAmount> _caps;
    private readonly FactColumn<ExactAmount> _unitsOffered;

    public MarketBuilder(MarketOptions options)
    {
        _options = options;
        Times = new BidTimes(areNeeded: options.OnDuplicate == DuplicateRule.Latest, Faults);
        _duplicates = new Duplicates(options.OnDuplicate, Times, Faults);
        Items = new IdTable(Field.Item, options.CaseSensitive, Faults);
        Buyers = new IdTable(Field.Buyer, options.CaseSensitive, Faults);
        Withdrawn = new WithdrawnBids(Buyers, Items);
        _sellers = new IdTable(Field.Seller, options.CaseSensitive, Faults);
        _sellerOf = new FactColumn<int>(Field.Seller, Items.Quote, _duplicates, (_, _) => true, seller => _sellers[seller]);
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

    public BidGroups Groups { get; }

    public BidTimes Times { get; }

    public WithdrawnBids Withdrawn { get; }

    public int BidCount => _bids.Count;

    /// <summary>Whether a bid of 0 is too low for the item, by what is known so far.</summary>
    public bool HasReserve(int item) => (_reserves.Of(item)?.Value.ToDecimal() ?? _options.DefaultReserve) > 0;

    /// <summary>Reads a table that lists every item.</summary>
    public void ListItems(Origin origin, Action readRows)
    {
        Items.BeginList();
        _sellers.BeginList();
        readRows();
        _sellers.EndList(null);
        Items.EndList(origin);
    }

    /// <summary>Reads a table that lists every buyer.</summary>
    public void ListBuyers(Origin origin, Action readRows)
    {
        Buyers.BeginList();
        readRows();
        Buyers.EndList(origin);
    }

    public void SetSeller(int item, ReadOnlySpan<byte> spelling, Place place)
    {
        if (!spelling.IsEmpty && _sellers.IndexOf(spelling, place) is var seller and not IdTable.Refused)
        {
            _sellerOf.Set(item, seller, place);
        }
    }

    /// <summary>Sets an item's reserve or units, or a buyer's budget or cap. A missing amount says nothing.</summary>
    public void SetFact(Field field, int owner, ExactAmount amount, Place place)
    {
        if (!Counts.Check(field, amount, place, Faults).IsMissing)
        {
            FactColumn<ExactAmount> facts = field switch
            {
                Field.Reserve => _reserves,
                Field.UnitsOffered => _unitsOffered,
                Field.Budget => _budgets,
                _ => _caps,
            };
            facts.Set(owner, amount, place);
        }
    }

    /// <summary>Checks a bid's units and group. The group keeps its cap even if this bid is not added.</summary>
    public BidTerms TermsOf(int buyer, ExactAmount units, ReadOnlySpan<byte> group, ExactAmount groupCap, Place place) =>
        new(Counts.ValueOf(Counts.Check(Field.UnitsWanted, units, place, Faults), 1), Groups.Join(buyer, group, groupCap, place));

    /// <summary>Adds a bid, unless a part of it has already been refused.</summary>
    public void AddBid(int buyer, int item, ExactAmount amount, ExactAmount value, BidTerms terms, Place place)
    {
        if (buyer != IdTable.Refused && item != IdTable.Refused && !amount.IsMissing)
        {
            _bids.Add(buyer, item, amount, value, terms, Times.OfRow, place);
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
        (IdList sellerIds, int[] itemSeller) = NumberSellers();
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
            BidValue = _bids.Values.Count == 0 ? null : unit.Count(_bids.Values, _bids.PlaceOf, Field.Value, MarketData.NoValue),
            UnitsOffered = CountUnitsOffered(),
            UnitsWanted = _bids.UnitsWanted(),
            BidTime = Times.AreGuesses ? null : _bids.Times(),
            UnreadableTime = Times.Unreadable,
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

    // Sellers are numbered by their first item, so one who lost every item to -OnDuplicate drops out.
    private (IdList Ids, int[] ItemSeller) NumberSellers()
    {
        int nobody = _sellers.Count;
        int[] numberOf = new int[nobody + 1];
        Array.Fill(numberOf, -1);
        List<string> ids = [];
        int[] itemSeller = new int[Items.Count];
        for (int item = 0; item < itemSeller.Length; item++)
        {
            int seller = _sellerOf.Of(item)?.Value ?? nobody;
            if (numberOf[seller] < 0)
            {
                numberOf[seller] = ids.Count;
                ids.Add(seller == nobody ? "" : _sellers[seller]);
            }

            itemSeller[item] = numberOf[seller];
        }

        return (new IdList([.. ids]), itemSeller);
    }

    private void Warn()
    {
        const string Merged = "Spellings that differ only in case, spacing or the shape of a mark were read as one";
        const string KeepApart = "-CaseSensitive keeps apart those that differ in case.";
        Withdrawn.Report(_bids, Warnings);
        _duplicates.Report(Warnings);
        Buyers.Merged.Report(Warnings, $"{Merged} buyer", KeepApart);
        Items.Merged.Report(Warnings, $"{Merged} item", KeepApart);
        _sellers.Merged.Report(Warnings, $"{Merged} seller", KeepApart);
        Groups.Merged.Report(Warnings, $"{Merged} group", KeepApart);
        Groups.Report(Warnings);
        _sellers.KeptApart.Report(
            Warnings,
            "The items table lists sellers that look alike, and each is paid separately",
            "Spell them alike if they are one seller.");
        Warnings.ForEach(warning => _options.OnWarning?.Invoke(warning));
    }
}
