$HelpFolder = Join-Path $Artifacts 'help'

# The help as it was last written, as path in bin -> source.
function Get-HelpFile {
    $files = @{}
    foreach ($file in Get-ChildItem -LiteralPath $HelpFolder -File -ErrorAction Ignore) { $files["en-US/$($file.Name)"] = $file.FullName }
    $files
}

# Writes the help again if anything that it is made from is newer. A folder's time tells of a page removed.
function Update-HelpFile {
    $written = [IO.File]::GetLastWriteTimeUtc((Join-Path $HelpFolder 'SmartAuction.Module.dll-Help.xml'))
    $sources = @(
        Get-Item -LiteralPath "$Root/bin/SmartAuction.Module.dll", "$Root/SmartAuction.psd1", "$Root/docs/about_SmartAuction.md", "$Root/docs/cmdlets"
        Get-ChildItem -LiteralPath "$Root/docs/cmdlets", "$Root/build/Help"
    )
    if ($sources | Where-Object LastWriteTimeUtc -GE $written) {
        Remove-Item -LiteralPath $HelpFolder -Recurse -ErrorAction Ignore
        Invoke-ScriptInNewShell (Join-Path $Root 'build' 'Help' 'Write-Help.ps1') $HelpFolder
    }
}
