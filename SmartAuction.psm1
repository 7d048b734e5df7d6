# A try block or a method call here would cost every import more than loading the module's own code does.
# A script block is compiled only if it runs.
Import-Module "$PSScriptRoot/bin/SmartAuction.Module.psd1" -ErrorAction Ignore || & {
    $built = "$PSScriptRoot/bin/SmartAuction.Module.psd1"
    if (-not (Test-Path -LiteralPath $built)) {
        throw "SmartAuction is not built yet. In $PSScriptRoot, run ./build.ps1 (it needs the .NET 10 SDK), then import the module again."
    }

    # Again, this time showing the fault.
    Import-Module $built -ErrorAction Stop
}
