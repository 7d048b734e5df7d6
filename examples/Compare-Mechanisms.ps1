# Clears the sample sale with all three mechanisms, and lists the trades of the best result. build.ps1 Demo runs this.
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../SmartAuction.psd1"

$market = Import-AuctionInstance -LiteralPath "$PSScriptRoot/estate-sale"
$outcomes = $market | Invoke-Clearing -Mechanism ParallelFP, GSFP, PAB

"$($market.ItemCount) items, $($market.BuyerCount) buyers, $($market.BidCount) bids"
($outcomes | Out-String -Width 80).TrimEnd()
''
'The trades of PAB:'
($outcomes[-1].Trades | Out-String -Width 80).TrimEnd()
