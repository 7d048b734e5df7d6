# Places and helpers that every task uses.

$Root = Split-Path $PSScriptRoot
$Artifacts = Join-Path $Root 'artifacts'
$Solution = Join-Path $Root 'SmartAuction.slnx'

. (Join-Path $Root 'tests' 'Pester' 'Support' 'ChildShell.ps1')

# Runs a program with its output on the screen, and gives its exit code.
function Invoke-Program([string] $Program, [string[]] $Arguments) {
    $process = [Diagnostics.Process]::Start($Program, $Arguments)
    try {
        while (-not $process.WaitForExit(200)) { }
        $process.ExitCode
    }
    finally {
        $process.Dispose()
    }
}

function Invoke-Dotnet([string[]] $Arguments) {
    if (Invoke-Program 'dotnet' $Arguments) {
        throw "dotnet $($Arguments[0]) failed. The cause is above."
    }
}

# An assembly cannot be unloaded, so whatever imports the module runs in a new shell.
function Invoke-ScriptInNewShell([string] $Path, [string[]] $Arguments = @()) {
    $shell, $leading = Get-ShellCommand
    if (Invoke-Program $shell (@($leading) + '-File' + $Path + $Arguments)) {
        throw "$(Split-Path $Path -Leaf) failed. The cause is above."
    }
}

# Windows cannot delete a library that a shell has loaded, and elsewhere writing over one crashes that shell.
# Every system can move it, so it is moved aside and deleted as soon as nothing holds it.
function Remove-FileInUse([string] $Path, [string] $Retired) {
    $null = [IO.Directory]::CreateDirectory($Retired)
    [IO.File]::Move($Path, (Join-Path $Retired ([guid]::NewGuid())))
}

# Makes a folder hold exactly the given files (relative path -> source), touching only those that differ.
function Sync-Folder([string] $Folder, [hashtable] $Files, [string] $Retired = (Join-Path $Artifacts 'retired')) {
    $wanted = [Collections.Generic.Dictionary[string, IO.FileInfo]]::new()
    foreach ($path in $Files.Keys) {
        $wanted[[IO.Path]::GetFullPath($path, $Folder)] = [string] $Files[$path]
    }

    $top = [IO.Directory]::CreateDirectory($Folder)
    foreach ($file in $top.GetFiles('*', 'AllDirectories')) {
        $source = $wanted[$file.FullName]
        if ($source -and $source.Length -eq $file.Length -and $source.LastWriteTimeUtc -eq $file.LastWriteTimeUtc) {
            $null = $wanted.Remove($file.FullName)
        }
        else {
            Remove-FileInUse $file.FullName $Retired
        }
    }

    foreach ($target in $wanted.Keys) {
        $null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($target))
        $wanted[$target].CopyTo($target).LastWriteTimeUtc = $wanted[$target].LastWriteTimeUtc
    }

    foreach ($inner in $top.GetDirectories('*', 'AllDirectories') | Sort-Object { $_.FullName.Length } -Descending) {
        if (-not $inner.GetFileSystemInfos()) { $inner.Delete() }
    }

    Remove-Item -LiteralPath $Retired -Recurse -Force -ErrorAction Ignore
}
