$Platforms = 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64', 'win-x64'

# Puts the module's package and the library's in artifacts/packages.
function New-Package([string[]] $Platform) {
    $unknown = $Platform | Where-Object { $_ -notin $Platforms + 'all' }
    if ($unknown) { throw "There is no native solver for $($unknown -join ', '). Choose from $($Platforms -join ', '), or all." }
    $chosen = $Platform ? @($Platforms | Where-Object { $_ -in $Platform -or 'all' -in $Platform }) : @($ThisPlatform)

    Build-Module
    $staged = Join-Path $Artifacts 'staged' 'SmartAuction'
    Sync-Folder $staged (Get-ModuleFile ((Get-BinFile (@('any') + $chosen)) + (Get-HelpFile)))

    $packages = Join-Path $Artifacts 'packages'
    Remove-Item -LiteralPath $packages -Recurse -ErrorAction Ignore
    $null = [IO.Directory]::CreateDirectory($packages)
    Invoke-ScriptInNewShell (Join-Path $Root 'build' 'Compress-Module.ps1') $staged, $packages
    Invoke-Dotnet 'pack', (Join-Path $Root 'SmartAuction.Core'), '--output', $packages, '--verbosity', 'quiet', '--nologo'
    foreach ($package in Get-ChildItem -LiteralPath $packages) {
        Write-Host ('{0} ({1:0.0} MB)' -f $package.FullName, ($package.Length / 1MB))
    }
}

# All that an installed module holds, as relative path -> source.
function Get-ModuleFile([hashtable] $BinFiles) {
    $files = @{}
    foreach ($path in $BinFiles.Keys) { $files["bin/$path"] = $BinFiles[$path] }
    foreach ($name in 'SmartAuction.psd1', 'SmartAuction.psm1', 'LICENSE', 'THIRD-PARTY-NOTICES.md') { $files[$name] = Join-Path $Root $name }

    # The help's examples use the sample market.
    foreach ($file in Get-ChildItem -LiteralPath (Join-Path $Root 'examples' 'estate-sale') -File) {
        $files["examples/estate-sale/$($file.Name)"] = $file.FullName
    }

    $files
}
