Import-Module "$PSScriptRoot/bin/SmartAuction.Module.dll"
