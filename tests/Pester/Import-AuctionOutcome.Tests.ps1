BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $saved = "$PSScriptRoot/../Fixtures/outcome-v1.json"

    function Edit-SavedOutcome([string] $Path, [scriptblock] $Edit) {
        $json = Get-Content -LiteralPath $Path -Raw | ConvertFrom-Json
        $json | ForEach-Object $Edit
        $json | ConvertTo-Json -Depth 5 | Set-Content TestDrive:/edited.json
        'TestDrive:/edited.json'
    }
}

Describe 'Import-AuctionOutcome' {
    It 'gives an outcome that the other cmdlets take' {
        $outcome = Import-AuctionOutcome -LiteralPath $saved
        $outcome | Test-AuctionOutcome | Should -BeTrue
        ($outcome | Get-AuctionSettlement -By Buyer | Measure-Object Payment -Sum).Sum | Should -Be 3585.5
        ($outcome | Measure-AuctionOutcome).Revenue | Should -Be 3585.5
    }

    It 'is not troubled by a trip through ConvertFrom-Json, even with more digits than a double has' {
        1..20 | ForEach-Object { @{ Buyer = "B$($_ % 3)"; Item = $_; Bid = 999999.999999999d - $_ * 1.000000007d; Reserve = 1e-9 } } |
            New-AuctionInstance -DefaultCap 5 | Invoke-Clearing -CommissionRate 0.07 | Export-AuctionOutcome TestDrive:/fine.json
        Edit-SavedOutcome TestDrive:/fine.json {} | Import-AuctionOutcome -WarningAction Stop | Test-AuctionOutcome | Should -BeTrue
    }

    It 'loads an altered <Claim>, which then fails the test' -ForEach @(
        @{ Claim = 'winner'; Edit = { $_.trades[0].buyer = 'Bidder 4' } }
        @{ Claim = 'price'; Edit = { $_.trades[0].price -= 1 } }
        @{ Claim = 'revenue'; Edit = { $_.revenue += 0.01 } }
        @{ Claim = 'bound'; Edit = { $_.bound += 1 } }
    ) {
        $outcome = Edit-SavedOutcome $saved $Edit | Import-AuctionOutcome -WarningAction SilentlyContinue -WarningVariable warnings
        "$warnings" | Should -BeLike '*was changed*'
        $outcome | Test-AuctionOutcome -WarningAction SilentlyContinue | Should -BeFalse
        "$(($outcome | Test-AuctionOutcome -Detailed).Violations)" | Should -BeLike "*$($Claim -replace 'winner', 'Bidder 4')*"
    }

    It 'refuses a newer format and goes on' {
        $paths = (Edit-SavedOutcome $saved { $_.formatVersion = 3 }), $saved
        @(Import-AuctionOutcome -LiteralPath $paths -ErrorAction SilentlyContinue -ErrorVariable faults).Count | Should -Be 1
        $faults.FullyQualifiedErrorId | Should -BeLike 'UnsupportedVersion,*'
    }
}
