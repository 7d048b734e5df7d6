# The build copies this to bin, where its paths hold. SmartAuction.psd1 is the manifest to import.
@{
    ModuleVersion    = '1.0'
    NestedModules    = 'SmartAuction.Loader.dll'
    RootModule       = 'SmartAuction.Module.dll'
    TypesToProcess   = 'SmartAuction.Types.ps1xml'
    FormatsToProcess = 'SmartAuction.Format.ps1xml'
}
