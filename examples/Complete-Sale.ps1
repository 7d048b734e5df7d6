<#
.SYNOPSIS
Takes a postal sale from a form's export, through second prices and a default, to statements that can be sent.
.EXAMPLE
./examples/Complete-Sale.ps1 -OutputFolder ./spring-sale-results
#>
[CmdletBinding()]
param(
    # Where the results go. It is created if it is missing.
    [Parameter(Mandatory)][string] $OutputFolder,

    # The form's export, with the lots and the bidders beside it.
    [string] $Path = "$PSScriptRoot/spring-sale",

    # The winners who did not pay.
    [string[]] $DefaultedBuyer = '102',

    # Replaces the results of an earlier run.
    [switch] $Force
)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../SmartAuction.psd1"

$terms = @{
    Payment        = 'SecondPrice'
    Increment      = @{ 0 = 2; 100 = 10; 1000 = 50 }
    TieBreak       = 'Earliest'
    CommissionRate = 0.1
    PremiumRate    = 0.15
}
$outcome = Import-AuctionInstance -LiteralPath $Path -Name 'Spring sale' -OnDuplicate Latest | Invoke-Clearing @terms
$final = $DefaultedBuyer ? ($outcome | Update-AuctionOutcome -DefaultedBuyer $DefaultedBuyer) : $outcome

$null = New-Item -ItemType Directory -Path $OutputFolder -Force
$final | Export-AuctionOutcome (Join-Path $OutputFolder 'outcome.json') -Force:$Force
$final | Export-AuctionOutcome (Join-Path $OutputFolder 'accounts.xlsx') -Force:$Force
$final | Export-AuctionReport (Join-Path $OutputFolder 'report.html') -Force:$Force
$final | Export-AuctionStatement (Join-Path $OutputFolder 'statements') -Note 'Accounts are settled within 7 days.' -Force:$Force

$final.Amendments | Out-String -Stream
$final | Get-AuctionSettlement | Where-Object ItemCount -GT 0 | Out-String -Stream
"The record, the workbook, the report and the statements are in $OutputFolder."
