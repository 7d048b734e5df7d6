<#
.SYNOPSIS
Runs the paper's whole study on all cores, writes results.csv and report.html, and shows Tables I and II.
.DESCRIPTION
The study is 4,320 markets under two bidding regimes and three mechanisms. If it is stopped, the same
command goes on from where it was.
.PARAMETER Folder
Where the two files go. It is created if need be.
.PARAMETER Override
Parameters for Invoke-AuctionExperiment, to replace axes of the paper's grid.
.EXAMPLE
./examples/Invoke-PaperStudy.ps1
.EXAMPLE
./examples/Invoke-PaperStudy.ps1 ./first-look -Override @{ ItemCount = 500; Seed = 1 }
#>
[CmdletBinding()]
param(
    [string] $Folder = 'paper-study',
    [hashtable] $Override = @{}
)

$ErrorActionPreference = 'Stop'
if (-not (Get-Module SmartAuction)) { Import-Module "$PSScriptRoot/../SmartAuction.psd1" }

$target = (New-Item -ItemType Directory -Path $Folder -Force).FullName
$results = Join-Path $target 'results.csv'
$report = Join-Path $target 'report.html'
$clock = [Diagnostics.Stopwatch]::StartNew()

$rows = Invoke-AuctionExperiment -PaperGrid -Path $results @Override
$rows | Export-AuctionReport -Path $report -Force | Out-Null

'Table I: means, by shading'
$rows | Measure-AuctionOutcome -Summary -GroupBy Shading | Format-Table
'Table II: mean gains and median runtime ratios, by shading'
@(
    $rows | Compare-AuctionOutcome -Baseline ParallelFP -GroupBy Shading
    $rows | Compare-AuctionOutcome -Baseline PAB -GroupBy Shading | Where-Object Mechanism -EQ GSFP
) | Format-Table

$exact = $rows.Where({ $_.Mechanism -eq 'PAB' })
"$($exact.Where({ $_.Status -eq 'Optimal' }).Count) of $($exact.Count) PAB runs are Optimal. This run took $([int] $clock.Elapsed.TotalSeconds) s."
"Rows:   $results"
"Report: $report"
