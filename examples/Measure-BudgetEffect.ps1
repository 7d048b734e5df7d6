<#
.SYNOPSIS
An experiment by pipeline: how much welfare does central clearing gain over separate auctions as budgets loosen?
#>
param(
    [int] $ItemCount = 500,
    [int] $MarketsPerRatio = 10
)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../SmartAuction.psd1"

New-AuctionInstance -ItemCount $ItemCount -BudgetRatio 0.1, 0.3, 0.5, 0.7 -Seed (1..$MarketsPerRatio) |
    Invoke-Clearing -Mechanism ParallelFP, GSFP, PAB |
    Measure-AuctionOutcome |
    Compare-AuctionOutcome -Baseline ParallelFP -GroupBy BudgetRatio
