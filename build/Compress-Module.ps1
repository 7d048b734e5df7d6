# Makes the PowerShell Gallery package. Checking the manifest can load the staged module, so this runs in a new shell.
param(
    [Parameter(Mandatory)][string] $Module,
    [Parameter(Mandatory)][string] $Destination
)

$ErrorActionPreference = 'Stop'
Compress-PSResource -Path $Module -DestinationPath $Destination
