# Builds the module and copies it to the current user's module folder, in place of any copy of the same version.
function Install-ForCurrentUser {
    Build-Module
    $bin = Join-Path $Root 'bin'
    $built = @{}
    foreach ($file in Get-ChildItem -LiteralPath $bin -File -Recurse) { $built[[IO.Path]::GetRelativePath($bin, $file.FullName)] = $file.FullName }

    $modules = $IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell' 'Modules') :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
    $version = (Import-PowerShellDataFile -LiteralPath (Join-Path $Root 'SmartAuction.psd1')).ModuleVersion
    $folder = Join-Path $modules 'SmartAuction' $version
    Sync-Folder $folder (Get-ModuleFile $built) -Retired (Join-Path $modules 'SmartAuction' '.retired')
    Write-Host "Installed SmartAuction $version in $folder. In a new shell, start with: Import-Module SmartAuction; Get-Help about_SmartAuction"
}
