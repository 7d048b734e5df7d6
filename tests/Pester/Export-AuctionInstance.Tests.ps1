BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $markets = New-AuctionInstance -ItemCount 10 -Seed 1, 2
}

Describe 'Export-AuctionInstance' {
    BeforeEach { Push-Location (New-Item -ItemType Directory "TestDrive:/$(New-Guid)").FullName }
    AfterEach { Pop-Location }

    It 'writes <_> relative to the current location, and it imports again' -ForEach 'folder', 'run-0.5', '[1].xlsx', 'm.JSON' {
        $written = $markets[0] | Export-AuctionInstance $_ -PassThru
        $written.Name | Should -Be $_
        ($written | Import-AuctionInstance).Bids | Should -Be $markets[0].Bids
    }

    It 'writes nothing with -WhatIf' {
        $markets[0] | Export-AuctionInstance folder -WhatIf
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'needs -Force to overwrite <_>' -ForEach 'folder', 'm.json' {
        $path = $_
        $markets[0] | Export-AuctionInstance $path
        { $markets[1] | Export-AuctionInstance $path -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        (Import-AuctionInstance $path).Bids | Should -Be $markets[0].Bids
        $markets[1] | Export-AuctionInstance $path -Force
        (Import-AuctionInstance $path).Bids | Should -Be $markets[1].Bids
    }

    It 'never lets one piped market overwrite another' {
        $markets | Export-AuctionInstance m.json -Force -ErrorAction SilentlyContinue -ErrorVariable faults
        $faults.FullyQualifiedErrorId | Should -BeLike 'PathReused,*'
        (Import-AuctionInstance m.json).Name | Should -Be $markets[0].Name
    }

    It 'takes a path for each market from a script block' {
        $markets | Export-AuctionInstance -Path { $_.Name }
        (Get-ChildItem | Import-AuctionInstance).Name | Should -Be $markets.Name
    }

    It 'refuses <Path>' -ForEach @(@{ Path = 'm.pdf'; Id = 'UnsupportedFormat' }, @{ Path = 'no/m.lp'; Id = 'PathNotFound' }, @{ Path = 'Env:m.json'; Id = 'InvalidPath' }) {
        { Export-AuctionInstance $Path -Instance $markets[0] -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }
}
