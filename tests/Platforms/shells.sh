# Sets up and starts the two shells. run.sh sources this, and gives it $here and $cache.

# Runs a set-up function in an empty folder, unless it has already succeeded as it and its projects now are.
set_up_once() {
    local folder="$cache/$1" recipe
    recipe=$(cat <(declare -f "set_up_$1") "$here"/Host/*.cs* "$here"/Windows/*.csproj | sha256sum)
    [[ -f "$folder/recipe" && $(<"$folder/recipe") == "$recipe" ]] && return
    echo "== Setting up $1 in $folder"
    rm -rf "$folder"
    mkdir -p "$folder"
    "set_up_$1" "$folder"
    echo "$recipe" >"$folder/recipe"
}

set_up_linux74() {
    cp -r "$here/Host" "$1/source"
    dotnet publish "$1/source" --output "$1/shell" --verbosity quiet
    cp -r "$1/shell/runtimes/unix/lib/net8.0/Modules" "$1/shell/"
}

install_wine() {
    command -v wine >/dev/null && return
    if ((EUID != 0)); then
        echo "Wine is missing. Install it with: sudo apt-get install --no-install-recommends wine wine64" >&2
        return 1
    fi
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends wine wine64 >/dev/null
}

set_up_wine() {
    cp -r "$here/Windows" "$1/source"
    dotnet restore "$1/source" --packages "$1/packages" --verbosity quiet
    cp -r "$1"/packages/powershell/*/tools/net10.0/any/win "$1/shell"

    local framework package version
    for framework in Microsoft.NETCore.App Microsoft.WindowsDesktop.App; do
        package=$(echo "$1/packages/${framework,,}.runtime.win-x64"/*)
        version=$(basename "$package")
        mkdir -p "$1/dotnet/shared/$framework/$version"
        cp -r "$package"/runtimes/win-x64/{native,lib/net10.0}/* "$1/dotnet/shared/$framework/$version"
    done
    mkdir -p "$1/dotnet/host/fxr/$version"
    cp "$1/dotnet/shared/Microsoft.NETCore.App/$version/hostfxr.dll" "$1/dotnet/host/fxr/$version"
    rm -rf "$1/packages"

    # Without the overrides, Wine offers to download Mono and Gecko.
    WINEPREFIX="$1/prefix" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' wineboot -i
    WINEPREFIX="$1/prefix" WINEDEBUG=-all winecfg -v win10
}

start_linux74() {
    timeout -s KILL "$time_limit" "$cache/linux74/shell/pwsh" -NoProfile -NonInteractive "$@"
}

# .NET crashes under Wine with W^X on, a crash would wait in the debugger, and without a terminal pwsh.exe runs nothing.
start_wine() (
    export WINEPREFIX="$cache/wine/prefix" WINEDEBUG=-all WINEDLLOVERRIDES='winedbg.exe=d'
    export DOTNET_ROOT_X64="Z:$cache/wine/dotnet" DOTNET_EnableWriteXorExecute=0
    unset DOTNET_ROOT PSModulePath
    trap 'wineserver -k 2>/dev/null || true' EXIT
    SHELL=$BASH timeout -s KILL "$time_limit" \
        script -qec "stty cols 250 rows 50; $(printf '%q ' wine "$cache/wine/shell/pwsh.exe" -NoProfile -NonInteractive "$@")" \
        /dev/null </dev/null | sed -uE 's/\x1b\[[0-9;?]*[A-Za-z]//g; s/\r+$//; s/.*\r//; /^ *$|FS volume label and serial/d'
)
