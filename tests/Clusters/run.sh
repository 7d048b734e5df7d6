#!/bin/bash
# Tries the two examples in examples/cluster against a real sshd and a single-node Slurm, and checks that
# their rows equal an unsplit run's. It is not part of the default tests. Build the module first, then, as root:
#
#   apt-get install openssh-server openssh-client slurmctld slurmd slurm-client munge iproute2
#   tests/Clusters/run.sh [ssh] [slurm]
#
# The servers get temporary keys and configuration, and live in namespaces of their own: loopback is their
# only network, their ports clash with nothing, and they all end when this script does.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)

if [[ ${1:-} != --inside ]]; then
    for program in pwsh unshare ip sshd ssh ssh-keygen munged slurmctld slurmd sbatch; do
        command -v "$program" >/dev/null || { echo "$program is missing. See the top of $0." >&2; exit 2; }
    done
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    (($#)) || set -- ssh slurm
    unshare --net --uts --pid --mount-proc --fork --kill-child "$here/run.sh" --inside "$work" "$@"
    exit
fi

[[ $$ == 1 ]] || { echo '--inside is only for the namespaces that this script makes.' >&2; exit 2; }
work=$2
shift 2
trap '(($? == 0)) || tail -n 15 "$work"/*.log >&2' EXIT
cd "$work"
ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, which finds nothing while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo
hostname localhost

mkdir modules
ln -s "$root" modules/SmartAuction
export PSModulePath=$work/modules POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off
study='-ItemCount 100, 300 -Shading 1, 0.85 -Seed (1..3)'

run_pwsh() { pwsh -NoProfile -NonInteractive -Command "\$ErrorActionPreference = 'Stop'; $1"; }

wait_for() {
    local deadline=$((SECONDS + 30))
    while ((SECONDS < deadline)); do
        "$@" >/dev/null 2>&1 && return
        sleep 0.5
    done
    echo "Gave up waiting for: $*" >&2
    return 1
}

expect_whole_study() { pwsh -NoProfile -NonInteractive -File "$here/Assert-SameRows.ps1" whole.csv "$@"; }

try_ssh() {
    ssh-keygen -q -t ed25519 -N '' -f host-key
    ssh-keygen -q -t ed25519 -N '' -f user-key
    cat >sshd_config <<END
ListenAddress 127.0.0.1:2222
HostKey $work/host-key
AuthorizedKeysFile $work/user-key.pub
AuthenticationMethods publickey
StrictModes no
PermitUserRC no
PidFile none
SetEnv PSModulePath=$PSModulePath POWERSHELL_TELEMETRY_OPTOUT=1 "PATH=$PATH"
Subsystem powershell $(command -v pwsh) -sshs -NoLogo -NoProfile
END
    echo "[127.0.0.1]:2222 $(cat host-key.pub)" >known_hosts
    cat >ssh_config <<END
Host node1 node2
    HostName 127.0.0.1
    Port 2222
    IdentityFile $work/user-key
    IdentitiesOnly yes
    IdentityAgent none
    UserKnownHostsFile $work/known_hosts
    BatchMode yes
END
    # PowerShell starts the first ssh on PATH, and this one reads no configuration but the test's.
    mkdir bin
    printf '#!/bin/sh\nexec %s -F %s "$@"\n' "$(command -v ssh)" "$work/ssh_config" >bin/ssh
    chmod +x bin/ssh
    local PATH=$work/bin:$PATH

    # sshd insists on /run/sshd. This /run is seen by these namespaces alone.
    mount -t tmpfs tmpfs /run
    mkdir /run/sshd
    "$(command -v sshd)" -D -f sshd_config -E sshd.log &
    wait_for ssh node1 true

    local command="& '$root/examples/cluster/Invoke-StudyOverSsh.ps1' node1, node2 -RemoteFolder '$work/remote'"
    run_pwsh "$command -Study @{ ItemCount = 100, 300; Shading = 1, 0.85; Seed = 1..3 } | Export-Csv ssh.csv"
    expect_whole_study ssh.csv
    if run_pwsh "$command -Study @{ Seed = 9 }" >refused.log 2>&1 || ! grep -q 'shard-[01]-of-2.csv' refused.log; then
        echo "A shard's refusal did not reach the caller." >&2
        return 1
    fi
}

node_is_idle() { [[ $(sinfo --noheader --format=%t) == idle ]]; }

try_slurm() {
    mkdir -m 755 state spool
    (umask 077 && head -c 128 /dev/urandom >munge.key)
    munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
        --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" 2>munge.log &
    wait_for test -S munge.socket

    export SLURM_CONF=$work/slurm.conf
    cat >slurm.conf <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=localhost Default=YES
END
    slurmctld -D >slurmctld.log 2>&1 &
    slurmd -D >slurmd.log 2>&1 &
    wait_for node_is_idle

    timeout 120 sbatch --wait --array=0-2 "$root/examples/cluster/study.sbatch" 3 "$study"
    expect_whole_study shard-*.csv

    # One task, cut off in mid-line, is submitted again on its own.
    truncate --size=-200 shard-1-of-3.csv
    timeout 120 sbatch --wait --array=1 --cpus-per-task=2 "$root/examples/cluster/study.sbatch" 3 "$study"
    expect_whole_study shard-*.csv
}

run_pwsh "Invoke-AuctionExperiment $study -Path whole.csv | Out-Null"
for engine in "$@"; do
    "try_$engine"
    echo "$engine: passed"
done
