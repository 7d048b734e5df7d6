$system = $IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux'
$platform = "$system-$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()
Import-Module "$PSScriptRoot/bin/$platform/SmartAuction.Module.dll"
Update-FormatData -PrependPath "$PSScriptRoot/bin/SmartAuction.Format.ps1xml"
