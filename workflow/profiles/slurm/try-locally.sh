#!/usr/bin/env bash
# Run the quick study through a throw-away two-node Slurm, then without it, and compare the runs.
# Usage, as root and with snakemake on the PATH: try-locally.sh [TARGET...] [--config KEY=VALUE...]
set -euo pipefail

profile=$(dirname "$(realpath "$0")")
root=$(realpath "$profile/../../..")
PATH=$PATH:/usr/sbin

fail() { echo "Error: $*" >&2; exit 1; }
need() { command -v "$1" >/dev/null || fail "$1 is missing: $2"; }

# Start again as the first process of new namespaces. Their only network is loopback, and the
# kernel ends every daemon and job in them when this script ends, however it ends.
if [[ ${1-} != --inside ]]; then
    for tool in slurmctld slurmd sbatch munged mungekey ip; do
        need $tool "apt-get install slurm-wlm munge iproute2"
    done
    need snakemake "activate the project's environment"
    [[ $(snakemake --help) == *--slurm-logdir* ]] ||
        fail "the executor is missing: pip install snakemake-executor-plugin-slurm"
    ((EUID == 0)) || fail "slurmd and the namespaces need root"
    setpriv --pdeathsig KILL unshare --net --uts --pid --mount-proc --kill-child \
        bash "$0" --inside "$@"
    exit
fi
shift
(($$ == 1)) || fail "--inside is for the script's own use"
hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo  # with 127.0.0.1 alone, getaddrinfo finds no IPv4

scratch=$(mktemp -d -t lotsizing-slurm.XXXXXX)
trap 'echo "The logs and outputs are kept in $scratch" >&2' EXIT
chmod 755 "$scratch"  # munged insists that its socket can be reached
unset "${!SLURM_@}" "${!SBATCH_@}"
export SLURM_CONF=$scratch/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=trial
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool-%n
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd-%n.pid
SlurmctldLogFile=$scratch/slurmctld.log
SlurmdLogFile=$scratch/slurmd-%n.log
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=node[1-2] NodeHostname=localhost NodeAddr=127.0.0.1 Port=[17001-17002] CPUs=$((($(nproc) + 1) / 2)) RealMemory=8000
PartitionName=trial Nodes=node[1-2] Default=YES
CONF
mkdir "$scratch"/{bin,spool-node1,spool-node2}

# The executor drops SLURM_CONF before it calls srun.
cat >"$scratch/bin/srun" <<SRUN
#!/bin/sh
SLURM_CONF="$SLURM_CONF" exec "$(command -v srun)" "\$@"
SRUN
chmod +x "$scratch/bin/srun"
PATH=$scratch/bin:$PATH

mungekey --create --keyfile "$scratch/munge.key"
munged --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
    --pid-file "$scratch/munge.pid" --log-file "$scratch/munge.log" --seed-file "$scratch/munge.seed"
slurmctld
slurmd -N node1
slurmd -N node2
timeout 30 bash -c 'until [[ $(sinfo --noheader --format %T) == idle ]]; do sleep 1; done' ||
    fail "Slurm did not start"
ss -ltnp

study() {  # the output folder is a relative path, as in a real run
    echo "output: $(realpath --relative-to=. "$scratch/$1")" >"$scratch/$1.yaml"
    snakemake --snakefile "$root/Snakefile" "${@:2}" \
        --configfile "$root/config/quick.yaml" "$scratch/$1.yaml"
}
study slurm "${@:-all}" --profile "$profile" --slurm-status-command squeue \
    --slurm-init-seconds-before-status-checks 2
jobs=$(grep -c 'JobId=[0-9]* WEXITSTATUS 0' "$scratch/slurmctld.log") || fail "Slurm ran no job"
for node in node1 node2; do
    echo "$node got $(grep -c "Launching batch job" "$scratch/slurmd-$node.log") jobs"
done
study local "${@:-all}" --cores all

python - "$scratch" <<'PYTHON'
import sys
from pathlib import Path

import pandas as pd

folders = [Path(sys.argv[1], side) for side in ("slurm", "local")]
names = {path.relative_to(folder) for folder in folders for path in folder.rglob("runs.csv")}
if not names:
    sys.exit("Error: these targets make no run table")
for name in sorted(names):
    tables = (pd.read_csv(folder / name, dtype=str) for folder in folders)
    slurm, local = (table.drop(columns="seconds", errors="ignore") for table in tables)
    if slurm.empty or not slurm.equals(local):
        sys.exit(f"Error: {name} is empty or differs between Slurm and the local run")
    print(f"{name}: all {len(slurm)} runs are equal")
PYTHON

echo "$(slurmd -V) completed $jobs jobs"
trap - EXIT
rm -rf "$scratch"
