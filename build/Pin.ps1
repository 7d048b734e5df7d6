# Records the public surface of Core and of the module as it now is. The diff shows what users would notice.
function Update-PublicSurface {
    $project = Join-Path $Root 'SmartAuction.Core'
    $declared = Join-Path $project 'PublicAPI.Shipped.txt'
    $before = [IO.File]::ReadAllLines($declared)
    $log = Join-Path $Artifacts 'public-api.sarif'
    $null = [IO.Directory]::CreateDirectory($Artifacts)

    # With nothing declared, the analyzer reports every public symbol, spelled as its file needs it.
    Write-Lines $declared '#nullable enable'
    try {
        Invoke-Dotnet 'build', $project, '--no-incremental', '--nologo', '-consoleLoggerParameters:ErrorsOnly',
            '-property:TreatWarningsAsErrors=false', "-property:ErrorLog=$log"
        $reports = (Get-Content -LiteralPath $log -Raw | ConvertFrom-Json).runs.results | Where-Object ruleId -EQ 'RS0016'
        $symbols = [Collections.Generic.SortedSet[string]]::new([string[]] $reports.properties.customProperties.APIName, [StringComparer]::Ordinal)
        Write-Lines $declared (@('#nullable enable') + $symbols)
    }
    catch {
        Write-Lines $declared $before
        throw
    }

    Build-Module
    Write-Lines (Join-Path $Root 'tests' 'Fixtures' 'module-surface.txt') (
        Invoke-ChildShell { & $args[0] } (Join-Path $Root 'tests' 'Pester' 'Support' 'Get-ModuleSurface.ps1'))
}

function Write-Lines([string] $Path, [string[]] $Lines) {
    [IO.File]::WriteAllText($Path, ($Lines -join "`n") + "`n")
}
