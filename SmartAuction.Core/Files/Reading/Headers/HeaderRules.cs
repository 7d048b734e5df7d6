using SmartAuction.Markets;

namespace SmartAuction.Files.Reading;

/// <summary>
/// Every word that headers, files and sheets are recognized by, in lower case. A column is read if a field's rule has its header,
/// and passed over if its header is descriptive. Any other is named in a warning, so a word that is missing here loses nothing.
/// A new entry in Names or Loose can make a file ambiguous that imported before. One in Unsure or Hints cannot.
/// </summary>
internal static class HeaderRules
{
    /// <summary>What may follow the name of an id, as in Lot No.</summary>
    public static readonly string[] NumberEndings = Words("id no nr num number code ref");

    /// <summary>Headers of a column in which yes means that the bid is withdrawn.</summary>
    public static readonly string[] WithdrawnFlags = Joined(
        ["", "is", "bid", "date"],
        Words("withdrawn withdraw withdrawal cancelled canceled cancel void voided retracted"),
        ["", "at", "on", "date"]);

    /// <summary>Headers of a column in which no means that the bid is withdrawn. Only -Column makes one the Status.</summary>
    public static readonly string[] StandingFlags =
        Joined(["", "is"], Words("active valid accepted approved eligible include included"), [""]);

    /// <summary>Counts that are never read unasked, because a lot of 12 bottles is usually sold whole.</summary>
    public static readonly string[] Quantities = Words("quantity qty units");

    /// <summary>One rule for each field, in the order of <see cref="Field"/>.</summary>
    public static readonly FieldRule[] Fields =
    [
        new(Field.Buyer, FieldType.Id, Field.Buyer)
        {
            Names = Ids("buyer bidder purchaser paddle"),
            Loose = Ids("customer client participant"),
        },
        new(Field.Item, FieldType.Id, Field.Item)
        {
            Names = [.. Ids("item lot"), "auctionid"],
            Loose = [.. Ids("product asset"), "sku"],
            Unsure = Words("article object tract parcel property player prize"),
        },
        new(Field.Bid, FieldType.Amount, Field.Bid)
        {
            Names = Words("bid amount bidamount bidamt bidprice amountbid offer offeramount offerprice"),
            Loose = Words("price maxbid maximumbid bidvalue"),
            Unsure = Words("revisedbid newbid finalbid bestbid proxybid"),
        },
        new(Field.Value, FieldType.Amount, Field.Bid)
        {
            Names = Words("value valuation truevalue privatevalue buyervalue"),
        },
        new(Field.Seller, FieldType.Id, Field.Item)
        {
            Names = Ids("seller vendor consignor consigner"),
            Loose = Ids("owner supplier"),
        },
        new(Field.Reserve, FieldType.Amount, Field.Item)
        {
            Names = Words("reserve reserveprice reserveamount reservationprice minimumbid minbid minimumprice minprice floorprice"),
            Loose = Words("openbid openingbid openingprice startingbid startbid startingprice startprice askingprice minimum floor"),
            Unsure = Words("base upset min ask asking start starting opening listprice guideprice"),
            Hints = ["*reserve", "min minimum lowest start starting opening base upset floor + price bid amount offer acceptable"],
        },
        new(Field.Budget, FieldType.Amount, Field.Buyer)
        {
            Names = Words("""
                budget budgetlimit buyerbudget bidderbudget totalbudget maxbudget maximumbudget
                spendinglimit spendlimit spendingcap budgetcap maxspend maximumspend creditlimit
                """),
            Loose = Words("limit"),
            Unsure = Words("purse wallet balance credit allowance maxtotal totallimit"),
            Hints = ["*budget", "spend spending funds"],
        },
        new(Field.Cap, FieldType.Count, Field.Buyer)
        {
            Names = Words("cap itemcap lotcap buyercap maxitems maximumitems maxlots maximumlots maxwins maximumwins itemlimit lotlimit"),
            Loose = Words("limit capacity maxquantity maxqty"),
            Unsure = Words("max maximum quota slots"),
            Hints = ["cap", "max maximum limit allowed + items lots wins purchases"],
        },
        new(Field.UnitsOffered, FieldType.Count, Field.Item)
        {
            Names = Words("unitsoffered"),
            Unsure = [.. Joined([""], Quantities, ["", "offered", "available", "forsale"]), .. Words("stock supply available")],
        },
        new(Field.UnitsWanted, FieldType.Count, Field.Bid)
        {
            Names = Words("unitswanted"),
            Unsure = [.. Joined([""], Quantities, ["", "wanted", "requested", "bid"]), .. Words("wanted demand howmany")],
        },
        new(Field.BidGroup, FieldType.Id, Field.Bid)
        {
            Names = Words("bidgroup eitheror or orgroup"),
            Unsure = Words("group groupid groupno either alternative xor"),
        },
        new(Field.BidGroupCap, FieldType.Count, Field.Bid)
        {
            Names = Words("bidgroupcap"),
            Unsure = Joined(["", "or"], ["group"], Words("cap limit max")),
        },
        new(Field.Status, FieldType.Remark, Field.Bid)
        {
            Names = [.. Words("status bidstatus offerstatus bidstate"), .. WithdrawnFlags],
            Unsure = [.. StandingFlags, .. Words("action outcome result")],
            Hints = ["status withdrawn cancelled canceled retracted"],
        },
        new(Field.Time, FieldType.Remark, Field.Bid)
        {
            Names =
            [
                .. Words("time timestamp datetime dateandtime bidtime bidtimestamp biddatetime timeofbid"),
                .. Words("submissiontime completiontime timesubmitted timereceived timeplaced"),
                .. Joined([""], Words("submitted received placed"), ["", "at", "time"]),
            ],

            // Columns of days. One of them completes a time of day, or stands in where there is no column of times.
            Loose =
            [
                .. Words("date biddate dateofbid submissiondate entrydate"),
                .. Joined(["", "date"], Words("submitted received placed created"), ["", "at", "on", "date"]),
            ],
        },
    ];

    /// <summary>Free text. Such a word makes a header descriptive wherever it stands.</summary>
    public static readonly string[] Notes = Words("note notes remark remarks comment comments memo");

    /// <summary>Descriptive headers that may hold a status after all, so their cells are looked through like notes.</summary>
    public static readonly string[] LookedThrough = Words("state type");

    public static readonly string[] Phones = Words("phone telephone tel mobile cell cellphone fax whatsapp");

    /// <summary>Parts of an address that look like amounts.</summary>
    public static readonly string[] AddressNumbers = Words("zip zipcode postcode postalcode");

    public static readonly string[] PersonNames = Words("name fullname yourname yourfullname whatisyourname firstandlastname");

    public static readonly string[] Emails = Words("email emailaddress youremail youremailaddress username");

    /// <summary>Ways to reach somebody.</summary>
    public static readonly string[] Contacts = [.. Phones, .. Words("email mail contact")];

    /// <summary>What else describes a person. In a table of bids it is the buyer's.</summary>
    public static readonly string[] OfPeople =
        Words("surname forename nickname initials salutation company organization organisation department signature table seat");

    /// <summary>What describes an item.</summary>
    public static readonly string[] OfWares = Words("""
        description desc title summary category subcategory tags condition donor sponsor
        image images photo photos picture thumbnail url link artist author maker manufacturer brand make model medium material
        color colour dimensions year vintage provenance origin breed estimate fmv msrp sku barcode isbn vin
        """);

    /// <summary>What describes a buyer as often as an item.</summary>
    public static readonly string[] OfEither =
        [.. AddressNumbers, .. Words("name address street city town county state province region country postal location website")];

    /// <summary>What describes the bid itself, in a table of bids.</summary>
    public static readonly string[] OfBids = [.. Notes, .. Words("message date time timestamp created modified updated ip reference")];

    /// <summary>A header that ends in one of these words is descriptive.</summary>
    public static readonly string[] Descriptive =
        [.. Contacts, .. OfPeople, .. OfWares, .. OfEither, .. OfBids, .. Words("details detail info information serial")];

    /// <summary>The details that say what an item is, the best first.</summary>
    public static readonly string[] Captions = Words("description desc title name summary details detail");

    public static readonly string[] FirstNames = Words("firstname forename givenname");

    public static readonly string[] LastNames = Words("lastname surname familyname");

    /// <summary>What names a buyer or a seller who has no name of their own.</summary>
    public static readonly string[] OtherNames = Words("company companyname organization organisation contactname displayname nickname");

    /// <summary>What may be written in one word with a descriptive one, as in lastname.</summary>
    public static readonly string[] DescriptivePrefixes = Words("first last middle full user buyer bidder seller item lot product home work");

    /// <summary>What a descriptive serial number may count, as in Order ID.</summary>
    public static readonly string[] Numbered = Words("""
        bid offer row line s sl sr record entry response respondent submission order form transaction receipt invoice
        member customer client user account registration ticket badge stock catalog catalogue inventory part tag product
        """);

    /// <summary>Whole headers that describe an item.</summary>
    public static readonly string[] WareHeaders = Words("""
        size itemtype lottype producttype donatedby
        value retailvalue marketvalue fairmarketvalue estimatedvalue appraisedvalue estimatelow estimatehigh
        """);

    /// <summary>What programs add to rows. The second line is PowerShell's, for rows from a job or a database.</summary>
    public static readonly string[] Bookkeeping = Words("""
        row line index unnamed
        pscomputername psshowcomputername runspaceid pssourcejobinstanceid rowerror rowstate itemarray haserrors
        """);

    /// <summary>Whole headers that are descriptive.</summary>
    public static readonly string[] DescriptiveHeaders =
        [.. WareHeaders, .. Bookkeeping, .. Words("addressline type createdat updatedat modifiedat anythingelse")];

    /// <summary>A header with one of these words is never descriptive, because it could decide who wins.</summary>
    public static readonly string[] Weighty = Words("""
        limit max maximum min minimum deadline expiry expires expiration valid void priority
        group round session package bundle quantity qty units increment
        """);

    public static readonly string[] Currencies = Words("currency currencycode bidcurrency ccy");

    /// <summary>Units of money that stop the import until -Column accepts them.</summary>
    public static readonly string[] Scales = Words("k m mn bn 000 000s thousand thousands million millions cents pence");

    /// <summary>Units that a whole sale is often run in, each with its spellings. They matter only where columns differ in them.</summary>
    public static readonly string[][] SaleUnits =
        [Words("lakh lakhs lac lacs l"), Words("crore crores cr"), Words("billion billions"), Words("mio mm mln mil"), Words("hundreds")];

    /// <summary>What may follow "per" or a slash without making an amount a rate.</summary>
    public static readonly string[] NotRates = Words("lot item bidder buyer bid offer amount price tax vat o");

    /// <summary>Words around the counter of a form's repeated question, as in "Your bid for 2nd choice".</summary>
    public static readonly string[] Fillers = Words("your my choice for on st nd rd th");

    public static readonly string[] Ordinals = Words("first second third fourth fifth sixth seventh eighth ninth tenth");

    /// <summary>One of these marks the question of a form's grid, as in "Your bids [Clock]".</summary>
    public static readonly string[] BidQuestion = Words("bid bids bidding offer offers amount amounts price prices pay much lots items");

    public static readonly string[] Totals = Words("total totals grandtotal subtotal sum");

    /// <summary>Labels in a grid for figures about the bids, which are refused.</summary>
    public static readonly string[] Summaries = Words("""
        highest highestbid highbid topbid winningbid maxbid maximumbid lowestbid average averagebid
        count bidcount numberofbids totalbid totalbids estimate lowestimate highestimate
        """);

    /// <summary>Labels in a grid for other figures, which are no ids and are left unread.</summary>
    public static readonly string[] Figures =
    [
        .. Joined([""], Quantities, ["", "offered", "wanted"]),
        .. Words("deposit depositpaid paid amountpaid amountdue due fee fees commission tax discount shipping credit allowance"),
        .. Words("rank priority age year score points guests partysize weight acres acreage increment bidincrement"),
        .. Words("value retailvalue marketvalue fairmarketvalue fmv"),
    ];

    /// <summary>Labels in a grid that are wares as often as they are where a guest sits.</summary>
    public static readonly string[] SeatsOrWares = Words("table seat room booth");

    /// <summary>Labels in a grid that are wares as often as they are a buyer's money.</summary>
    public static readonly string[] FundsOrWares = Words("purse wallet balance");

    /// <summary>A file or sheet with one of these words in its name is no table of the market.</summary>
    public static readonly string[] DescriptiveTables =
    [
        .. Notes,
        .. Words("readme instructions help about cover contents terms rules license licence changelog summary report"),
        .. Words("outcome result results trades invoices payouts statements"),
    ];

    public static string[] Words(string list) => list.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries);

    private static string[] Ids(string list) => Joined([""], Words(list), ["", "name", .. NumberEndings]);

    private static string[] Joined(string[] starts, string[] middles, string[] ends) =>
        [.. starts.SelectMany(start => middles.SelectMany(middle => ends.Select(end => start + middle + end)))];
}
