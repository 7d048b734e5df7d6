namespace SmartAuction.Files;

/// <summary>How to address a buyer or a seller. Each part is null where their details do not give it.</summary>
internal sealed record Contact(string? Name, string? Email);
