using System.Globalization;
using System.Text.Json;
using SmartAuction.Markets;

namespace SmartAuction.Files.Json;

/// <summary>The fields of one JSON object, by name in any case. One that is missing, repeated or of the wrong type is a fault that names it.</summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, JsonElement> _fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _place;

    public JsonFields(JsonElement element, string place)
    {
        _place = place;
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw new AuctionException(
                "InvalidFile", $"{place} is not a JSON object. If the file went through ConvertTo-Json, give that -Depth 5.");
        }

        foreach (JsonProperty property in element.EnumerateObject())
        {
            if (!_fields.TryAdd(property.Name, property.Value))
            {
                throw new AuctionException("InvalidFile", $"{place} has {FaultLog.Quote(property.Name)} twice.");
            }
        }
    }

    public IEnumerable<string> Names => _fields.Keys;

    public bool Has(string name) => _fields.GetValueOrDefault(name).ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public string PlaceOf(string name) => $"{_place}, {name}";

    public JsonFields Object(string name) => new(Get(name, "an object", JsonValueKind.Object), PlaceOf(name));

    public JsonElement Array(string name) => Get(name, "a list", JsonValueKind.Array);

    public IEnumerable<JsonFields> Rows(string name) =>
        Array(name).EnumerateArray().Select((row, index) => new JsonFields(row, $"{PlaceOf(name)}, row {index + 1}"));

    public string Text(string name) => Get(name, "text", JsonValueKind.String, JsonValueKind.Number).ToString();

    public bool Flag(string name) => Get(name, "true or false", JsonValueKind.True, JsonValueKind.False).GetBoolean();

    public decimal Number(string name) =>
        decimal.TryParse(
            Get(name, "a number", JsonValueKind.Number, JsonValueKind.String).ToString(),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out decimal number)
            ? number
            : throw Wrong(name, "a number");

    public int Whole(string name) => Long(name) is >= int.MinValue and <= int.MaxValue and var number
        ? (int)number
        : throw Wrong(name, "a whole number");

    public long Long(string name) => Number(name) is >= long.MinValue and <= long.MaxValue and var number && decimal.IsInteger(number)
        ? (long)number
        : throw Wrong(name, "a whole number");

    public double Seconds(string name) =>
        double.TryParse(Text(name), NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && double.IsFinite(seconds)
            && seconds >= 0
            ? seconds
            : throw Wrong(name, "a number of seconds");

    public T Choice<T>(string name)
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(Text(name), StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(Text(name), ignoreCase: true)
            : throw Wrong(name, $"one of {string.Join(", ", Enum.GetNames<T>())}");

    private JsonElement Get(string name, string expected, params ReadOnlySpan<JsonValueKind> kinds)
    {
        JsonElement value = _fields.GetValueOrDefault(name);
        foreach (JsonValueKind kind in kinds)
        {
            if (value.ValueKind == kind)
            {
                return value;
            }
        }

        throw Wrong(name, expected);
    }

    private AuctionException Wrong(string name, string expected) =>
        new("InvalidFile", $"{_place}: \"{name}\" should be {expected}, but is {(Has(name) ? FaultLog.Quote(_fields[name].ToString()) : "missing")}.");
}
