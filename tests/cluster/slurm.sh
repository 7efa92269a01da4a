#!/usr/bin/env bash
# Start a one-node SLURM on loopback, replicate on it and locally, compare, and take it down again.
# Run as root, on a throwaway machine with Debian's slurmctld, slurmd, slurm-client and munge.
# Arguments are extra Snakemake config, as in: slurm.sh replications=100000
set -euo pipefail

repository=$(cd "$(dirname "$0")/../.." && pwd)
config=/etc/slurm/slurm.conf # jobs do not inherit SLURM_CONF, so only the default path will do

refuse() {
  echo "slurm.sh: $1; nothing was changed" >&2
  exit 2
}
[ ! -e "$config" ] && [ ! -L "$config" ] || refuse "this machine already has $config"
[ -z "${SLURM_CONF:-}" ] || refuse "SLURM_CONF is set, so this machine already has a SLURM"
! pgrep -x 'slurmctld|slurmd' >/dev/null || refuse "a SLURM daemon is already running"
[ "$(id -u)" = 0 ] || refuse "it must run as root"
for tool in slurmctld slurmd sbatch munged mungekey toppleone; do
  command -v "$tool" >/dev/null || refuse "$tool is not on PATH"
done

scratch=$(mktemp -d)
chmod 755 "$scratch"
daemons=()
take_down() {
  timeout 10 scancel --user root 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$config" "$scratch"
}
trap take_down EXIT

mkdir -p "$(dirname "$config")" "$scratch"/{state,spool}
node=$(hostname -s)
cat >"$config" <<CONFIG
ClusterName=loopback
SlurmctldHost=$node(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$scratch/munge.socket
SlurmUser=root
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
JobCompType=jobcomp/filetxt
JobCompLoc=$scratch/jobs.txt
MinJobAge=3600
ReturnToService=2
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=4000
PartitionName=main Nodes=ALL Default=YES MaxTime=INFINITE State=UP
CONFIG

mungekey --create --keyfile "$scratch/munge.key"
munged --foreground --force --key-file "$scratch/munge.key" --socket "$scratch/munge.socket" \
  --pid-file "$scratch/munge.pid" --seed-file "$scratch/munge.seed" 2>"$scratch/munged.log" &
daemons+=($!)
sleep 1
for daemon in slurmctld slurmd; do
  "$daemon" -D >"$scratch/$daemon.log" 2>&1 &
  daemons+=($!)
done
for _ in $(seq 30); do
  state=$(timeout 5 sinfo --noheader --format %T 2>/dev/null || true)
  [ "$state" != idle ] || break
  sleep 1
done
[ "$state" = idle ] || { tail "$scratch"/*.log >&2; exit 3; }

toppleone replicate -o "$scratch/local" -- --config seed=1955 "$@"
toppleone replicate -o "$scratch/cluster" -- --profile "$repository/profiles/slurm" \
  --slurm-no-account --slurm-status-command squeue --slurm-init-seconds-before-status-checks 5 \
  --config seed=1955 shards=4 "$@"

completed=$(grep -c JobState=COMPLETED "$scratch/jobs.txt")
[ "$completed" -gt 0 ]
diff --recursive --exclude logs --exclude shards "$scratch/local/results" "$scratch/cluster/results"
echo "SLURM ran $completed jobs, and every result equals the local run's."
