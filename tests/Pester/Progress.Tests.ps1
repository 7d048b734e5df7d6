BeforeAll {
    $manifest = "$PSScriptRoot/../../SmartAuction.psd1"
    Import-Module $manifest
    $interval = (Get-Command Invoke-Clearing).ImplementingType.Assembly.
        GetType('SmartAuction.Module.Commands.WorkProgress').GetProperty('Interval')
    $usual = $interval.GetValue($null)
    $interval.SetValue($null, [timespan]::Zero)

    $session = [powershell]::Create()
    $null = $session.AddScript({
            Import-Module $args[0]
            Set-Location -LiteralPath $args[1]
            $market = New-AuctionInstance -ItemCount 10 -Seed 1
            $outcome = $market | Invoke-Clearing -Mechanism GSFP
            'a.json', 'b.json' | ForEach-Object { $market | Export-AuctionInstance $_ }
        }).AddArgument($manifest).AddArgument("$TestDrive").Invoke()

    function Invoke-InSession([string] $Code) {
        $session.Commands.Clear()
        $session.Streams.ClearStreams()
        $session.AddScript($Code).Invoke()
    }
}

AfterAll {
    $interval.SetValue($null, $usual)
    $session.Dispose()
}

Describe 'Progress' {
    It 'is shown and then ended by <Code>' -ForEach @(
        @{ Code = 'New-AuctionInstance -ItemCount 10 -Seed 1, 2, 3, 4'; Bar = 'Generate markets: 3 of 4 done, * 75' }
        @{ Code = 'Import-AuctionInstance a.json'; Bar = 'Import a.json: * s so far -1' }
        @{ Code = 'Import-AuctionInstance ?.json'; Bar = 'Import ?.json: 1 of 2 done, * 50' }
        @{ Code = '$market | Export-AuctionInstance m.xlsx'; Bar = 'Export market *' }
        @{ Code = '$outcome | Export-AuctionReport r.html'; Bar = 'Export the sale report *' }
        @{ Code = '$outcome | Test-AuctionOutcome'; Bar = 'Test-AuctionOutcome: *' }
    ) {
        $null = Invoke-InSession $Code
        $records = $session.Streams.Progress
        @($records | ForEach-Object { "$($_.Activity): $($_.StatusDescription) $($_.PercentComplete)" }) -like $Bar | Should -Not -BeNullOrEmpty
        $records[$records.Count - 1].RecordType | Should -Be Completed
    }

    It 'lets a script go on after Select-Object -First' {
        Invoke-InSession '@(New-AuctionInstance -ItemCount 10 -Seed 1, 2, 3 | Select-Object -First 1).Count; "next"' | Should -Be 1, 'next'
    }
}
