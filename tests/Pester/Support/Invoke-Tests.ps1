<#
.SYNOPSIS
Runs Pester tests against the built module. Run it in a new shell.
.EXAMPLE
pwsh tests/Pester/Support/Invoke-Tests.ps1 tests/Pester/Loading.Tests.ps1
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(ValueFromRemainingArguments)]
    [string[]] $Path = (Split-Path $PSScriptRoot),

    # Writes the counts here as JSON, instead of giving the failures as the exit code.
    [string] $SummaryPath
)

. "$PSScriptRoot/Packages.ps1"
Import-Module (Join-Path (Get-DownloadedPackage 'Pester') 'tools' 'Pester.psd1') -ErrorAction Stop
$ProgressPreference = 'SilentlyContinue'
$run = Invoke-Pester -Path $Path -PassThru

# A file that cannot load, or a failed AfterAll, fails no test by itself.
$failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
if (-not $run -or ($run.Result -ne 'Passed' -and -not $failed)) { $failed = 1 }
if (-not $SummaryPath) { exit [int] ($failed -gt 0) }
@{ Passed = $run.PassedCount; Failed = $failed; Skipped = $run.SkippedCount } | ConvertTo-Json | Set-Content -LiteralPath $SummaryPath
exit 0
