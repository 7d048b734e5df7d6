function Clear-Output {
    foreach ($folder in (Join-Path $Root 'bin'), $Artifacts) {
        if (Test-Path -LiteralPath $folder) {
            Remove-Item -LiteralPath $folder -Recurse -Force -ProgressAction SilentlyContinue
        }
    }
}
