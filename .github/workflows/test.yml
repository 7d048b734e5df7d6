name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet tool exec PowerShell@7.6.10 -y -- ./build.ps1 Test
      - run: dotnet tool exec PowerShell@7.6.10 -y -- ./build.ps1 Package
      - if: runner.os != 'Windows'
        run: dotnet tool exec PowerShell@7.6.10 -y -- ./tests/Install/Test-Install.ps1
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          path: artifacts/packages
