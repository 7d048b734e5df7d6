$Platforms = 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64', 'win-x64'
$ThisPlatform = '{0}-{1}' -f ($IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux'), "$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()

function Build-Module {
    Sync-Folder (Join-Path $Root 'bin') (Get-BinFile $ThisPlatform)
}

# Builds what belongs in bin, and gives it as relative path -> source.
function Get-BinFile([string[]] $Platform) {
    $files = @{ 'SmartAuction.Format.ps1xml' = Merge-FormatFile }
    foreach ($runtime in $Platform) {
        $published = Join-Path $Artifacts 'module' $runtime
        Invoke-Dotnet 'publish', (Join-Path $Root 'SmartAuction.Module'), "-property:ModulePlatform=$runtime", '--output', $published, '--verbosity', 'quiet', '--nologo'
        foreach ($file in Get-ChildItem -LiteralPath $published -File | Where-Object Extension -NotIn '.json', '.pdb', '.xml') {
            # The runtime looks for dependencies beside the cmdlets' assembly, so all else is kept out of its sight.
            $folder = $file.Name -eq 'SmartAuction.Module.dll' ? $runtime : "$runtime/lib"
            $files["$folder/$($file.Name)"] = $file.FullName
        }
    }

    $files
}

# One file loads faster than several.
function Merge-FormatFile {
    $merged = [xml] '<Configuration><ViewDefinitions /></Configuration>'
    foreach ($file in Get-ChildItem -LiteralPath (Join-Path $Root 'SmartAuction.Module' 'Formats') -Filter '*.ps1xml' | Sort-Object Name) {
        foreach ($section in ([xml] [IO.File]::ReadAllText($file.FullName)).SelectNodes('/Configuration/*')) {
            $target = $merged.DocumentElement[$section.LocalName] ?? $merged.DocumentElement.PrependChild($merged.CreateElement($section.LocalName))
            foreach ($entry in $section.SelectNodes('*')) {
                $null = $target.AppendChild($merged.ImportNode($entry, $true))
            }
        }
    }

    $path = Join-Path $Artifacts 'module' 'SmartAuction.Format.ps1xml'
    $null = [IO.Directory]::CreateDirectory((Split-Path $path))
    $merged.Save($path)
    $path
}
