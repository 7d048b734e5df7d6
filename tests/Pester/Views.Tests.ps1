BeforeDiscovery {
    $views = Select-Xml -Path "$PSScriptRoot/../../SmartAuction.Module/Formats/*.ps1xml" -XPath '//View[TableControl]' |
        ForEach-Object { @{ Name = $_.Node.Name; TypeName = @($_.Node.ViewSelectedBy.TypeName)[0] } }
}

BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
}

Describe 'Default views' {
    It '<Name> is loaded and fits 80 columns' -ForEach $views {
        $view = (Get-FormatData -TypeName $TypeName).FormatViewDefinition | Where-Object Name -EQ $Name | Select-Object -First 1
        $view | Should -Not -BeNullOrEmpty
        $widths = $view.Control.Headers | ForEach-Object { $_.Width ? $_.Width : "$($_.Label)".Length }
        ($widths | Measure-Object -Sum).Sum + $widths.Count - 1 | Should -BeLessOrEqual 80
    }

    It 'exist for everything that a cmdlet gives' {
        $given = (Get-Command -Module SmartAuction -CommandType Cmdlet).OutputType.Name -like 'SmartAuction.*' | Select-Object -Unique
        $given | Should -Contain 'SmartAuction.Clearing.AuctionOutcome'
        $given | Where-Object { -not (Get-FormatData -TypeName $_) } | Should -BeNullOrEmpty
    }

    It 'name a generated market on one line, above its outcomes' {
        $outcomes = New-AuctionInstance -ItemCount 20 -Shading 0.85 -Seed 1234567890 | Invoke-Clearing -Mechanism GSFP, ParallelFP
        $lines = @($outcomes | Out-String -Width 80 -Stream) -match '\S'
        $lines | Should -HaveCount 5
        $lines[0] | Should -BeLike '*Market: *n20-t1-b0.3-r1-m2-i5-a0.85-s1234567890*'
    }

    It 'break a long group between its keys' {
        $summary = Invoke-AuctionExperiment -ItemCount 40 -Shading 0.85 -Seed 1 -Mechanism GSFP | Measure-AuctionOutcome -GroupBy ItemCount, Shading, BudgetRatio
        $lines = @($summary | Format-Table -HideTableHeaders | Out-String -Width 80 -Stream) -match '\S'
        $lines -replace ' .*' | Should -Be '40,', '0.85,', '0.3'
    }

    It 'show units and groups only where there are any' {
        $bid = [SmartAuction.Markets.AuctionBid]::new('North', 'Claret', 12, $null)
        $bid | Out-String -Width 80 | Should -Match 'North +Claret +12'
        $bid.UnitsWanted = 6
        $bid.BidGroup = 'A'
        $bid.BidGroupCap = 1
        $bid | Out-String -Width 80 | Should -Match 'North +6 x Claret \(1 of group A\) +12'
    }

    It 'keep words, names and amounts whole at <_> columns' -ForEach 80, 120, 200 {
        $buyer = 'Margaret Fitzwilliam-Harrington of Leeds'
        $item = 'Victorian mahogany sideboard with mirror'
        Set-Content TestDrive:/bids.csv 'Buyer,Item,Bid', "$buyer,$item,123456789012.54", "Ann,$item,54.00"
        $outcome = Import-AuctionInstance TestDrive:/bids.csv | Invoke-Clearing -CommissionRate 0.05
        $results = $outcome | Get-AuctionBidResult
        foreach ($rows in $outcome.Trades, $outcome.Instance.Bids, $results, ($outcome | Get-AuctionBidResult -Detailed)) {
            $text = $rows | Out-String -Width $_
            $text | Should -BeLike "*$buyer*"
            $text | Should -BeLike "*$item*"
            $text | Should -Match '123456789012[.,]54'
        }

        $outcome | Get-AuctionSettlement | Out-String -Width $_ | Should -BeLike "*$buyer*123456789012?54*"
        $words = -split ($results | Out-String -Width ([Math]::Max($_, $Host.UI.RawUI.BufferSize.Width)))
        -split "$($results.Explanation)" | Where-Object { $_ -notin $words } | Should -BeNullOrEmpty
    }

    It 'show the terms, commission and premium of an outcome that has any' {
        $market = Import-AuctionInstance "$PSScriptRoot/../../examples/estate-sale"
        $outcome = $market | Invoke-Clearing -Payment SecondPrice -Increment 5 -CommissionRate 0.05 -PremiumRate 0.125
        $text = $outcome | Out-String -Width 80
        $text | Should -Match 'Terms: paying SecondPrice; increment 5; commission 5%; premium 12.5%'
        $text | Should -Match "(?s)Commission +$($outcome.Commission.ToString()).*Premium +$($outcome.Premium.ToString())"
        $market | Invoke-Clearing | Out-String -Width 80 | Should -Not -Match 'Terms|Commission'
    }

    It 'never cuts an amount or an id short' {
        $bid = [SmartAuction.Markets.AuctionBid]::new('b' * 60, 'Lamp', 999999.123456789d, $null)
        $text = $bid | Format-Table -HideTableHeaders | Out-String -Width 80
        ($text -replace '[^b]').Length | Should -Be 60
        $text -replace '\D' | Should -Be '999999123456789'
    }
}
