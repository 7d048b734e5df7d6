#!/usr/bin/env bash
# Runs the Pester suite against the built package on PowerShell 7.4, and on PowerShell 7.6 for Windows under Wine.
# It needs Debian on x64 and the .NET 10 SDK.
set -euo pipefail

usage() {
    cat <<'TEXT'
Usage: tests/Platforms/run.sh [--only linux74|wine] [--existing-package] [NAME...]
  NAME                Runs only the test files whose names start with it, such as Loading or Export-
  --only              Runs one of the two shells
  --existing-package  Tests what is in artifacts/packages instead of packaging first
The shells are kept in $SMARTAUCTION_PLATFORM_CACHE, by default ~/.cache/smartauction-platforms.
TEXT
    exit 2
}

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
cache=$(realpath -m "${SMARTAUCTION_PLATFORM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/smartauction-platforms}")
time_limit=30m
export NO_COLOR=1 POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off DOTNET_NOLOGO=1
source "$here/shells.sh"

shells=(linux74 wine)
must_package=true
files=()
while (($#)); do
    case $1 in
        --only) [[ ${2:-} =~ ^(linux74|wine)$ ]] || usage; shells=("$2"); shift ;;
        --existing-package) must_package=false ;;
        -*) usage ;;
        *)
            matches=$(cd "$root" && compgen -G "tests/Pester/${1%.Tests.ps1}*.Tests.ps1") || { echo "No test file starts with $1." >&2; exit 2; }
            mapfile -t -O "${#files[@]}" files <<<"$matches"
            ;;
    esac
    shift
done

[[ ${shells[*]} != *wine* ]] || install_wine
for shell in "${shells[@]}"; do set_up_once "$shell"; done

if $must_package; then
    echo "== Packaging"
    (cd "$root" && dotnet tool exec PowerShell@7.6.10 -y -- ./build.ps1 Package linux-x64 win-x64)
fi
dotnet restore "$root/tests/SmartAuction.Tests" --verbosity quiet

# The tests import the module beside them, so they run in a copy of the checkout with the package unpacked over it.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
copy="$work/checkout"
mkdir "$copy"
tar -C "$root" --exclude=./.git --exclude=./bin --exclude=./artifacts -c . | tar -C "$copy" -x
(cd "$root" && cp --parents artifacts/obj/SmartAuction.{Core,Tests}/project.assets.json "$copy")
[[ ! -d $root/../shared ]] || ln -s "$(realpath "$root/../shared")" "$work/shared"
cd "$copy"
dotnet tool exec PowerShell@7.6.10 -y -- -NoProfile -CommandWithArgs \
    '[IO.Compression.ZipFile]::ExtractToDirectory($args[0], $args[1], $true)' "$root"/artifacts/packages/SmartAuction.[0-9]*.nupkg "$copy"

count() { grep -oP "\"$1\": *\K\d+" "$2"; }

passed=0
failed=0
for shell in "${shells[@]}"; do
    echo "== Pester on $shell"
    started=$SECONDS
    summary="$shell.json"
    "start_$shell" -File tests/Pester/Support/Invoke-Tests.ps1 -SummaryPath "$summary" "${files[@]}" || true

    # A shell can end with exit code 0 having run nothing, so only its counts are believed.
    if [[ -s $summary ]] && (($(count Passed "$summary") + $(count Failed "$summary") > 0)); then
        passed=$((passed + $(count Passed "$summary")))
        failed=$((failed + $(count Failed "$summary")))
        echo "$shell skipped $(count Skipped "$summary") tests and took $((SECONDS - started)) s."
    else
        echo "$shell ran no test to the end, which counts as one failure."
        failed=$((failed + 1))
    fi
done

echo "$passed passed, $failed failed"
((failed == 0))
