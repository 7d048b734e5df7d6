BeforeAll {
    Import-Module "$PSScriptRoot/../../SmartAuction.psd1"
    $market = Import-AuctionInstance "$PSScriptRoot/../../examples/wine-sale" -Currency EUR |
        Edit-AuctionInstance -Item @{ Item = 'Port 1994'; Description = 'Late bottled' } -Seller @{ Seller = 'Old Mill Trust'; Phone = '0123' }
}

Describe 'Edit-AuctionInstance' {
    It 'removes buyers, items and bids from a copy' {
        $edited = $market | Edit-AuctionInstance -RemoveBuyer 'bidder 3' -RemoveItem 'Claret 2015' -RemoveBid $market.Bids[1]
        $edited.Bids | Should -Be $market.Bids[2, 4, 5, 8]
        $edited.Items | Should -Be $market.Items[1..4]
        $edited.Name, $edited.Currency, $edited.BuyerCount, $market.BidCount | Should -Be 'wine-sale', 'EUR', 3, 10
    }

    It 'changes only the columns that a row has' {
        $bid = @{ Bidder = 'Bidder 2'; Lot = 'Claret 2015'; Amount = '25,50 €' }
        $edited = $market | Edit-AuctionInstance -Item @{ Item = 'Port 1994'; Reserve = 50 } -Bid $bid -WarningAction Stop
        $port = $edited.Items[2]
        $port.Seller, $port.Reserve, $port.UnitsOffered, $port.Details.Description | Should -Be 'Old Mill Trust', 50, 6, 'Late bottled'
        $raised = $edited.Bids[3]
        $raised.Bid, $raised.UnitsWanted, $raised.BidGroup, $raised.Time | Should -Be 25.5, 18, 'red', $market.Bids[3].Time
    }

    It 'empties a column that is given as $null' {
        $edited = $market | Edit-AuctionInstance -Buyer @{ Buyer = 'Bidder 1'; Budget = $null }, @{ Buyer = 'Bidder 2'; Cap = 4 } `
            -Item @{ Item = 'Port 1994'; Description = $null } -Bid @{ Buyer = 'Bidder 2'; Item = 'Claret 2015'; Bid = 24; BidGroup = $null }
        $edited.Buyers[0].Budget, $edited.Buyers[1].Budget, $edited.Bids[3].BidGroup | Should -Be $null, 420, $null
        $edited.Items[2].Details.Count | Should -Be 0
    }

    It 'does not pass the details of a seller on with an item' {
        $port = $market.Items[2]
        $port.Seller = 'Hillside Cellar'
        ($market | Edit-AuctionInstance -Item $port).Sellers | ForEach-Object { "$($_.Details.Phone)" } | Should -Be '', '0123'
    }

    It 'adds a buyer with their bid' {
        $edited = $market | Edit-AuctionInstance -Buyer @{ Buyer = 5; Budget = 99 } -Bid @{ Buyer = 5; Item = 'Port 1994'; Bid = 95 }
        ($edited | Invoke-Clearing -Mechanism GSFP).Trades | Where-Object Buyer -EQ 5 | ForEach-Object Total | Should -Be 95
    }

    It 'gives <Id> and no market' -ForEach @(
        @{ Id = 'IdNotFound'; Change = @{ RemoveBuyer = 'Bidder 1', 'Nobody' } }
        @{ Id = 'IdNotFound'; Change = @{ RemoveBid = @{ Buyer = 'Bidder 1'; Item = 'Port 1994' } } }
        @{ Id = 'InvalidRow'; Change = @{ RemoveBid = 'Bidder 1' } }
        @{ Id = 'InvalidRow'; Change = @{ Bid = @{ Buyer = 'Bidder 1'; Item = 'Claret 2015'; Bid = 26; Status = 'Withdrawn' } } }
        @{ Id = 'InvalidRow'; Change = @{ Bid = @{ Buyer = 'Bidder 1'; Item = 'Claret 2015'; Bid = 'No bid' } } }
        @{ Id = 'UnknownBuyer'; Change = @{ Bid = @{ Buyer = 'Nobody'; Item = 'Port 1994'; Bid = 70 } } }
        @{ Id = 'AmbiguousTime'; Change = @{ Bid = @{ Buyer = 'Bidder 1'; Item = 'Port 1994'; Bid = 70; Time = '5/6/2026' } } }
    ) {
        $market | Edit-AuctionInstance @Change -ErrorAction SilentlyContinue -ErrorVariable faults | Should -BeNullOrEmpty
        $faults.FullyQualifiedErrorId | Should -BeLike "$Id,*"
    }
}

Describe 'Details and the currency' {
    It 'survive <Way>' -ForEach @(
        @{ Way = 'the pipeline'; Copy = { $args[0] } }
        @{ Way = 'JSON'; Copy = { $args[0] | ConvertTo-Json -Depth 5 | ConvertFrom-Json } }
        @{ Way = 'a job'; Copy = { $args[0] | Export-Clixml "$TestDrive/rows.xml"; Import-Clixml "$TestDrive/rows.xml" } }
    ) {
        $back = & $Copy $market.Bids | New-AuctionInstance -Item (& $Copy $market.Items) -Buyer (& $Copy $market.Buyers) -WarningAction Stop
        $back.Currency, $back.Items[2].Details.Description, $back.Sellers[1].Details.Phone | Should -Be 'EUR', 'Late bottled', '0123'
        $back.Items | Should -Be $market.Items
        $back.Bids | Should -Be $market.Bids
    }
}
