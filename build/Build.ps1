$ThisPlatform = '{0}-{1}' -f ($IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux'),
    "$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()

# The help is read off the cmdlets, so they go into bin first.
function Build-Module {
    $bin = Join-Path $Root 'bin'
    $code = Get-BinFile $ThisPlatform
    Sync-Folder $bin ($code + (Get-HelpFile))
    Update-HelpFile
    Sync-Folder $bin ($code + (Get-HelpFile))
}

# Builds what belongs in bin, and gives it as relative path -> source. Code compiled for one platform does not load
# on another, so the assemblies that PowerShell loads itself come from the first platform named.
function Get-BinFile([string[]] $Platform) {
    $files = @{
        'SmartAuction.Module.psd1'   = Join-Path $Root 'SmartAuction.Module' 'SmartAuction.Module.psd1'
        'SmartAuction.Types.ps1xml'  = Join-Path $Root 'SmartAuction.Module' 'SmartAuction.Types.ps1xml'
        'SmartAuction.Format.ps1xml' = Merge-FormatFile
    }
    foreach ($runtime in $Platform) {
        foreach ($file in Publish-Platform $runtime) {
            if ($file.Name -in 'SmartAuction.Loader.dll', 'SmartAuction.Module.dll') {
                $files[$file.Name] ??= $file.FullName
            }
            else {
                $files["$runtime/$($file.Name)"] = $file.FullName
            }
        }
    }

    $files
}

# The platform "any" is portable code without the native solver.
function Publish-Platform([string] $Platform) {
    $folder = Join-Path $Artifacts 'module' $Platform
    Invoke-Dotnet 'publish', (Join-Path $Root 'SmartAuction.Module'), "-property:ModulePlatform=$Platform",
        '--output', $folder, '--verbosity', 'quiet', '--nologo'
    Get-ChildItem -LiteralPath $folder -File | Where-Object Extension -NotIn '.json', '.pdb', '.xml'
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
