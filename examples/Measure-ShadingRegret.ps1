<#
.SYNOPSIS
Shows, for each mechanism and payment, what a buyer gains by shading when all others shade alike.
.DESCRIPTION
Gives one row for each rule and common shading, with the mean utility and mean regret of a sample of buyers.
#>
param(
    [int] $ItemCount = 100,
    [int[]] $Seed = 1..5,
    [int] $SampleSize = 20,
    [decimal[]] $Shading = (0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1)
)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../SmartAuction.psd1"

$rules = foreach ($mechanism in 'PAB', 'GSFP', 'ParallelFP', 'Sequential') {
    foreach ($payment in 'FirstPrice', 'SecondPrice') { @{ Mechanism = $mechanism; Payment = $payment } }
    if ($mechanism -eq 'PAB') { @{ Mechanism = $mechanism; Payment = 'Vcg' } }
}

foreach ($rule in $rules) {
    foreach ($common in $Shading) {
        $buyers = New-AuctionInstance -ItemCount $ItemCount -Shading $common -Seed $Seed |
            Invoke-Clearing @rule |
            Measure-AuctionIncentive -SampleSize $SampleSize -Shading $Shading
        [pscustomobject] @{
            Mechanism = $rule.Mechanism
            Payment   = $rule.Payment
            Shading   = $common
            Utility   = [Math]::Round(($buyers | Measure-Object Utility -Average).Average, 1)
            Regret    = [Math]::Round(($buyers | Measure-Object Regret -Average).Average, 1)
            IsProven  = $buyers.IsProven -notcontains $false
        }
    }
}
