# Runs every stage even if an earlier one fails, prints one closing line, and gives the exit code.
function Test-Project {
    $results = Join-Path $Artifacts 'test-results'
    Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
    $null = [IO.Directory]::CreateDirectory($results)
    $tally = @{ Passed = 0; Failed = 0; Skipped = 0 }

    $built = Invoke-Stage 'Build, with analyzers' $tally {
        Invoke-Dotnet 'build', $Solution, '--configuration', 'Release', '--verbosity', 'quiet', '--nologo'
        Build-Module
    }
    $null = Invoke-Stage 'PowerShell syntax' $tally { Assert-ScriptsParse }
    if ($built) {
        $null = Invoke-Stage 'C# formatting' $tally { Assert-Formatted }
        $null = Invoke-Stage 'xunit' $tally { Invoke-Xunit $results $tally }
        $null = Invoke-Stage 'Pester' $tally { Invoke-PesterSuite $results $tally }
    }

    if ($tally.Skipped) { Write-Host "Skipped $($tally.Skipped) tests." }
    Write-Host "$($tally.Passed) passed, $($tally.Failed) failed"
    [int] ($tally.Failed -gt 0)
}

# A stage that breaks without a failed test to show for it counts as one failure.
function Invoke-Stage([string] $Title, [hashtable] $Tally, [scriptblock] $Stage) {
    Write-Host "== $Title"
    $failedBefore = $Tally.Failed
    try {
        $null = & $Stage
        $true
    }
    catch {
        Write-Host "$Title failed: $_" -ForegroundColor Red
        $Tally.Failed = [Math]::Max($Tally.Failed, $failedBefore + 1)
        $false
    }
}

function Assert-ScriptsParse {
    $faults = Get-ChildItem -LiteralPath $Root | Where-Object Name -NotIn 'artifacts', 'bin' |
        ForEach-Object { $_.PSIsContainer ? $_.GetFiles('*', 'AllDirectories') : $_ } |
        Where-Object Extension -In '.ps1', '.psm1', '.psd1' |
        ForEach-Object {
            $errors = $null
            $null = [Management.Automation.Language.Parser]::ParseFile($_.FullName, [ref] $null, [ref] $errors)
            $errors | ForEach-Object { "$($_.Extent.File)($($_.Extent.StartLineNumber)): $($_.Message)" }
        }
    if ($faults) { throw ($faults -join "`n") }
}

# The build has already run the analyzers, so only layout and style are left to check.
function Assert-Formatted {
    foreach ($part in 'whitespace', 'style') {
        Invoke-Dotnet 'format', $part, $Solution, '--verify-no-changes', '--no-restore'
    }
}

function Invoke-Xunit([string] $Results, [hashtable] $Tally) {
    $project = Join-Path $Root 'tests' 'SmartAuction.Tests'
    $exitCode = Invoke-Program 'dotnet' @('test', $project, '--configuration', 'Release', '--no-build', '--nologo',
        '--results-directory', $Results, '--logger', 'trx;LogFileName=xunit.trx', '--environment', "SMARTAUCTION_PSHOME=$PSHOME")
    $counters = ([xml] [IO.File]::ReadAllText((Join-Path $Results 'xunit.trx'))).TestRun.ResultSummary.Counters
    $Tally.Passed += $counters.passed
    $Tally.Failed += [int] $counters.executed - $counters.passed
    $Tally.Skipped += [int] $counters.total - $counters.executed
    if ($exitCode) { throw "dotnet test ended with exit code $exitCode." }
    if (-not [int] $counters.executed) { throw 'No test ran.' }
}

function Invoke-PesterSuite([string] $Results, [hashtable] $Tally) {
    $summary = Join-Path $Results 'pester.json'
    Invoke-ScriptInNewShell (Join-Path $Root 'tests' 'Pester' 'Support' 'Invoke-Tests.ps1') '-SummaryPath', $summary
    $counts = Get-Content -LiteralPath $summary -Raw | ConvertFrom-Json
    foreach ($kind in 'Passed', 'Failed', 'Skipped') { $Tally[$kind] += $counts.$kind }
    if (-not $counts.Passed) { throw 'No test passed.' }
}
