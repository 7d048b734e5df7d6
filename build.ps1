#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests, measures, packages and installs SmartAuction. It needs only the .NET 10 SDK.
.PARAMETER Task
Build      Puts the module in bin, so that Import-Module ./SmartAuction.psd1 works.
Test       Builds, lints and runs all tests.
Demo       Builds and clears the sample sale with all three mechanisms.
Benchmark  Builds and runs the benchmarks.
Package    Puts the module's package and the library's in artifacts/packages.
Install    Installs the module for the current user.
Pin        Records the public surface as it now is, after a change that is meant.
Clean      Removes all that the other tasks made in the checkout.
.PARAMETER Name
For Benchmark, the benchmarks to run; the default is all. For Package, the platforms to include: linux-x64,
linux-arm64, osx-x64, osx-arm64, win-x64 or all; the default is this machine's.
.EXAMPLE
dotnet tool exec PowerShell@7.6.10 -y -- ./build.ps1 Test
.EXAMPLE
./build.ps1 Package linux-x64 win-x64
#>
[CmdletBinding()]
param(
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Test', 'Demo', 'Benchmark', 'Package', 'Install', 'Pin', 'Clean')]
    [string] $Task = 'Build',

    [Parameter(Position = 1, ValueFromRemainingArguments)]
    [Alias('Platform')]
    [string[]] $Name = @()
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $false
foreach ($part in 'Common', 'Build', 'Help', 'Test', 'Demo', 'Benchmark', 'Package', 'Install', 'Pin', 'Clean') {
    . (Join-Path $PSScriptRoot 'build' "$part.ps1")
}

# From another shell, "a,b" arrives as one string.
$names = @($Name -split ',' | Where-Object { $_ })
if ($names -and $Task -notin 'Benchmark', 'Package') {
    throw "$Task takes no names, but was given '$names'. Run one task at a time."
}

switch ($Task) {
    'Build' { Build-Module }
    'Test' { exit (Test-Project) }
    'Demo' { Build-Module; Show-Demo }
    'Benchmark' { Build-Module; exit (Invoke-Benchmark $names) }
    'Package' { New-Package $names }
    'Install' { Install-ForCurrentUser }
    'Pin' { Update-PublicSurface }
    'Clean' { Clear-Output }
}
