<#
.SYNOPSIS
Runs a whole sale, from the bids to invoices, payouts, reasons and a report.
.EXAMPLE
./examples/Invoke-Sale.ps1 -OutputFolder ./estate-sale-results
#>
[CmdletBinding()]
param(
    # Where the results go. It is created if it is missing.
    [Parameter(Mandatory)][string] $OutputFolder,

    # The bids: a folder of CSV files, one CSV file or a workbook.
    [string] $Path = "$PSScriptRoot/estate-sale",

    [decimal] $CommissionRate = 0.05,

    # Replaces the results of an earlier run.
    [switch] $Force
)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../SmartAuction.psd1"

$outcome = Import-AuctionInstance -LiteralPath $Path | Invoke-Clearing -CommissionRate $CommissionRate -NetReserve

$verification = $outcome | Test-AuctionOutcome -Detailed
if (-not $verification.IsValid) { throw "The outcome failed its checks: $($verification.Violations)" }

# The JSON file is the record for an auditor. The workbook holds trades, invoices, payouts and bid results.
$null = New-Item -ItemType Directory -Path $OutputFolder -Force
$outcome | Export-AuctionOutcome (Join-Path $OutputFolder 'outcome.json') -Force:$Force
$outcome | Export-AuctionOutcome (Join-Path $OutputFolder 'accounts.xlsx') -Force:$Force
$outcome | Export-AuctionReport (Join-Path $OutputFolder 'report.html') -Force:$Force

$verification.Proof
'', 'Invoices'
$outcome | Get-AuctionSettlement -By Buyer | Where-Object ItemCount -GT 0 | Out-String -Stream
'Payouts'
$outcome | Get-AuctionSettlement -By Seller | Where-Object ItemCount -GT 0 | Out-String -Stream
'Top bids that lost to a cap or a budget', ''
$outcome | Get-AuctionBidResult | Where-Object Result -In CapReached, BudgetExhausted |
    ForEach-Object { "$($_.Buyer), $($_.Item): $($_.Explanation)" }
'', "The record, the workbook and the report are in $OutputFolder."
