# Gives the folder of a package that the test project downloads with PackageDownload.
function Get-DownloadedPackage([Parameter(Mandatory)][string] $Id) {
    $assetsPath = "$PSScriptRoot/../../../artifacts/obj/SmartAuction.Tests/project.assets.json"
    if (-not (Test-Path -LiteralPath $assetsPath)) { throw "$Id has not been downloaded. Run dotnet restore first." }
    $project = (Get-Content -LiteralPath $assetsPath -Raw | ConvertFrom-Json -AsHashtable).project
    $download = $project.frameworks.Values.downloadDependencies | Where-Object name -EQ $Id
    Join-Path $project.restore.packagesPath $Id.ToLowerInvariant() ($download.version -replace '^\[|,.*')
}
