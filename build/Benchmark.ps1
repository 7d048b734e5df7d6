# Gives the exit code: 0 if every target is met.
function Invoke-Benchmark([string[]] $Name) {
    $project = Join-Path $Root 'tests' 'SmartAuction.Benchmarks'
    Invoke-Program 'dotnet' (@('run', '--project', $project, '--configuration', 'Release', '--environment', "SMARTAUCTION_PSHOME=$PSHOME", '--') + $Name)
}
