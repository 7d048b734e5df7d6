@{
    RootModule           = 'SmartAuction.psm1'
    ModuleVersion        = '1.1.0'
    GUID                 = '7d1f0c52-6a0e-4b8e-9c35-2f4b8a61d9e3'
    Author               = 'SmartAuction contributors'
    Copyright            = 'Copyright (c) 2026 SmartAuction contributors. MIT License.'
    Description          = 'Clears sealed-bid markets with reserves, budgets and item caps to a proven optimum.'
    CompatiblePSEditions = @('Core')
    PowerShellVersion    = '7.4'
    FunctionsToExport    = @()
    VariablesToExport    = @()
    AliasesToExport      = @('Invoke-AuctionClearing')
    CmdletsToExport      = @(
        'Compare-AuctionOutcome'
        'Edit-AuctionInstance'
        'Export-AuctionInstance'
        'Export-AuctionOutcome'
        'Export-AuctionReport'
        'Export-AuctionStatement'
        'Get-AuctionBidResult'
        'Get-AuctionSettlement'
        'Import-AuctionInstance'
        'Import-AuctionOutcome'
        'Invoke-AuctionExperiment'
        'Invoke-Clearing'
        'Measure-AuctionIncentive'
        'Measure-AuctionOutcome'
        'New-AuctionInstance'
        'Test-AuctionOutcome'
        'Update-AuctionOutcome'
    )
    PrivateData          = @{
        PSData = @{
            Tags = @('Auction', 'Clearing', 'Market', 'Optimization', 'PSEdition_Core', 'Linux', 'MacOS', 'Windows')
        }
    }
}
