using System.Management.Automation;
using SmartAuction.Markets;

namespace SmartAuction.Module.Commands;

/// <summary>The one place where a fault gets its error id and category.</summary>
internal static class ErrorRecords
{
    public static ErrorRecord For(Exception fault, object? target)
    {
        string id = fault switch
        {
            AuctionException known => known.ErrorId,
            FileNotFoundException or DirectoryNotFoundException => "PathNotFound",
            UnauthorizedAccessException => "AccessDenied",
            _ => "FileError",
        };
        return new ErrorRecord(fault, id, CategoryOf(id), target);
    }

    private static ErrorCategory CategoryOf(string id) => id switch
    {
        "PathNotFound" or "IdNotFound" => ErrorCategory.ObjectNotFound,
        "AccessDenied" => ErrorCategory.PermissionDenied,
        "FileExists" or "PathReused" => ErrorCategory.ResourceExists,
        "FileInUse" => ErrorCategory.ResourceBusy,
        "FileError" or "OutOfMemory" or "SolverUnavailable" => ErrorCategory.ResourceUnavailable,
        "InvalidOption" or "InvalidPath" or "UnsupportedFormat" => ErrorCategory.InvalidArgument,
        "LimitExceeded" => ErrorCategory.LimitsExceeded,
        _ => ErrorCategory.InvalidData,
    };
}
