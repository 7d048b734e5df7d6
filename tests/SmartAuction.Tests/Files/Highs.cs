using System.Runtime.InteropServices;

namespace SmartAuction.Tests.Files;

/// <summary>The HiGHS solver that ships inside OR-Tools, through its C interface. OR-Tools' own LP reader takes only a dialect of its own.</summary>
internal static class Highs
{
    private const int Optimal = 7;
    private const int ModelEmpty = 6;

    private static readonly nint Library = NativeLibrary.Load(Directory.GetFiles(AppContext.BaseDirectory, "*highs*")[0]);

    private delegate nint Create();

    private delegate void Destroy(nint highs);

    private delegate int Call(nint highs);

    private delegate int CallWithText(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string text);

    private delegate int SetOption(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string name, [MarshalAs(UnmanagedType.LPUTF8Str)] string value);

    private delegate double GetNumber(nint highs);

    public static double Optimum(string path)
    {
        nint highs = Function<Create>("create")();
        try
        {
            Assert.Equal(0, Function<SetOption>("setStringOptionValue")(highs, "output_flag", "false"));
            Assert.Equal(0, Function<SetOption>("setStringOptionValue")(highs, "mip_rel_gap", "0"));
            Assert.True(Function<CallWithText>("readModel")(highs, path) >= 0, File.ReadAllText(path));
            Function<Call>("run")(highs);
            Assert.InRange(Function<Call>("getModelStatus")(highs), ModelEmpty, Optimal);
            return Function<GetNumber>("getObjectiveValue")(highs);
        }
        finally
        {
            Function<Destroy>("destroy")(highs);
        }
    }

    private static T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(Library, "Highs_" + name));
}
