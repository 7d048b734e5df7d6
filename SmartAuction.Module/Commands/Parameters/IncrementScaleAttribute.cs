using System.Collections;
using System.Management.Automation;
using SmartAuction.Clearing;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>Makes an <see cref="IncrementScale"/> of one amount, or of a table from amounts to steps.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class IncrementScaleAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        try
        {
            return Unwrap(inputData) switch
            {
                IncrementScale scale => scale,
                IDictionary bands => new IncrementScale(BandsOf(bands)),
                var step => new IncrementScale(Amount(step)),
            };
        }
        catch (AuctionException fault)
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }

        // An ordered table takes a whole number in brackets for a position, so its entries are enumerated.
        IEnumerable<KeyValuePair<decimal, decimal>> BandsOf(IDictionary bands)
        {
            for (IDictionaryEnumerator band = bands.GetEnumerator(); band.MoveNext();)
            {
                yield return KeyValuePair.Create(Amount(band.Key), Amount(band.Value));
            }
        }

        decimal Amount(object? value) =>
            Unwrap(value) is not (null or bool)
            && LanguagePrimitives.TryConvertTo(new StrictNumbersAttribute().Transform(engineIntrinsics, value!), out decimal amount)
                ? amount
                : throw new ArgumentTransformationMetadataException(
                    $"'{value}' is not an amount. Give one step, or a scale from amounts to steps such as @{{ 0 = 1; 50 = 5 }}.");
    }

    private static object? Unwrap(object? value) => value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;
}
