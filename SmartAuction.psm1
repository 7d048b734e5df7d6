$built = "$PSScriptRoot/bin/SmartAuction.Module.psd1"
if (-not [IO.File]::Exists($built)) {
    throw "SmartAuction is not built yet. In $PSScriptRoot, run ./build.ps1 (it needs the .NET 10 SDK), then import the module again."
}

Import-Module $built -ErrorAction Stop
