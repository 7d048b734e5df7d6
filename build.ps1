[CmdletBinding()]
param([ValidateSet('Build')][string] $Task = 'Build')

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
$bin = Join-Path $PSScriptRoot 'bin'
dotnet publish (Join-Path $PSScriptRoot 'SmartAuction.Module') --configuration Release --use-current-runtime --no-self-contained --output (Join-Path $bin 'lib') --verbosity quiet
Move-Item (Join-Path $bin 'lib' 'SmartAuction.Module.dll') $bin -Force
