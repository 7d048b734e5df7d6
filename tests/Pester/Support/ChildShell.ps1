# Starts new shells of the PowerShell that is running. Under `dotnet tool exec` no pwsh is installed: the
# process is dotnet running pwsh.dll. Dot-source this file in BeforeAll.

# Gives the program, then the arguments that every new shell starts with.
function Get-ShellCommand {
    [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
    '-NoProfile'
    '-NonInteractive'
}

# Starts a script in a new shell and gives the running process, with all three standard streams redirected.
# The script gets ArgumentList as strings. An uncaught error ends it with exit code 1.
function Start-ChildShell {
    [OutputType([Diagnostics.Process])]
    param(
        [Parameter(Mandatory)][string] $Script,
        [string[]] $ArgumentList = @(),
        [string] $WorkingDirectory = $PWD.ProviderPath,
        [hashtable] $Environment = @{}
    )

    $quoted = $ArgumentList | ForEach-Object { "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($_))'" }
    $command = "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; & {`n$Script`n} $quoted"
    $shell, $leading = Get-ShellCommand
    $start = [Diagnostics.ProcessStartInfo]::new($shell, [string[]] ($leading + '-Command' + $command))
    $start.WorkingDirectory = $WorkingDirectory
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.Environment['NO_COLOR'] = $start.Environment['POWERSHELL_TELEMETRY_OPTOUT'] = '1'
    foreach ($name in $Environment.Keys) {
        if ($null -eq $Environment[$name]) { $null = $start.Environment.Remove($name) } else { $start.Environment[$name] = $Environment[$name] }
    }

    $process = [Diagnostics.Process]::Start($start)
    $process.StandardInput.Close()
    $process
}

# Runs a script in a new shell and gives its output as lines. If the shell fails, this throws what it printed.
function Invoke-ChildShell {
    [OutputType([string])]
    param(
        [Parameter(Mandatory)][string] $Script,
        [string[]] $ArgumentList = @(),
        [string] $WorkingDirectory = $PWD.ProviderPath,
        [hashtable] $Environment = @{},
        [int] $TimeoutSeconds = 300
    )

    $process = Start-ChildShell $Script $ArgumentList $WorkingDirectory $Environment
    try {
        $output = $process.StandardOutput.ReadToEndAsync()
        $errors = $process.StandardError.ReadToEndAsync()
        if (-not $process.WaitForExit($TimeoutSeconds * 1000)) { throw "The child shell was still running after $TimeoutSeconds s." }
        if ($process.ExitCode) { throw "The child shell ended with exit code $($process.ExitCode).`n$($output.Result)$($errors.Result)" }
        $output.Result -split '\r?\n' -ne ''
    }
    finally {
        if (-not $process.HasExited) { $process.Kill($true) }
        $process.Dispose()
    }
}
