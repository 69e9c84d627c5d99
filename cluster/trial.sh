#!/bin/bash
# Runs a recipe for real on this machine, and checks that merged results equal unsharded ones.
#
#   trial.sh parallel    needs GNU parallel
#   trial.sh slurm       needs root, and Debian's slurmctld, slurmd, slurm-client, munge, iproute2
#
# Slurm runs as a one-node cluster in namespaces of its own: it has no network but loopback, and
# its daemons end with this script. COSETTA names the binary.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
COSETTA=$(realpath "${COSETTA:-$here/../target/release/cosetta}")
export COSETTA
readonly shards=3
readonly search=('<a,b | a^{2}, b^{3}, (ab)^{7}>' --max-index 42)

start_slurm() {
    ip link set lo up
    # The resolver ignores 127.0.0.1 when it asks whether there is any IPv4 address.
    ip address add 127.0.0.2/8 dev lo
    hostname localhost
    chmod 755 .
    mkdir state spool
    mungekey --create --keyfile="$PWD/munge.key"
    munged --key-file="$PWD/munge.key" --socket="$PWD/munge.socket" --pid-file="$PWD/munge.pid" \
        --log-file="$PWD/munge.log" --seed-file="$PWD/munge.seed"
    export SLURM_CONF=$PWD/slurm.conf
    cat >"$SLURM_CONF" <<END
ClusterName=trial
SlurmctldHost=localhost(127.0.0.1)
AuthInfo=socket=$PWD/munge.socket
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
SlurmctldLogFile=$PWD/slurmctld.log
SlurmdLogFile=$PWD/slurmd.log
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=trial Nodes=localhost Default=YES State=UP
END
    slurmctld
    slurmd
}

# Prints the merged result of the command in the arguments after the folder.
with_slurm() {
    local folder=$1 command=$2 array
    array=$(sbatch --parsable --array="1-$shards" --mem=500M "$here/slurm-array.sh" "$shards" "$@")
    local merge=("$COSETTA" "$command")
    if [[ $command == batch ]]; then
        merge+=("$3")
    fi
    timeout 120 sbatch --quiet --wait --dependency="afterany:$array" --mem=500M \
        --output="$folder.merged" --error=/dev/null --wrap="${merge[*]@Q} --merge $folder/*.shard"
    cat "$folder.merged"
}

with_parallel() {
    "$here/parallel.sh" "$shards" "$@"
}

clean_up() {
    local status=$?
    ((status == 0)) || tail ./*.log ./*.out >&2 || true
    rm -rf "$work"
    exit "$status"
}

case "$*" in
parallel | "slurm inside") ;;
slurm) exec unshare --net --uts --pid --fork --kill-child --mount-proc "$0" slurm inside ;;
*) echo "usage: trial.sh parallel|slurm" >&2 && exit 2 ;;
esac
work=$(mktemp -d)
trap clean_up EXIT
cd "$work"
if [[ $1 == slurm ]]; then
    start_slurm
fi

for n in {1..100}; do
    echo "{\"id\": \"D$n\", \"input\": \"<r,s | r^$n, s^2, (r*s)^2>\"}"
done >items.jsonl
"$COSETTA" batch items.jsonl --output whole.jsonl -- cosets >&2
"with_$1" orders batch items.jsonl -- cosets | cmp - whole.jsonl
echo "$1: batch in $shards shards equals the unsharded run ($(wc -l <whole.jsonl) lines)"

"$COSETTA" low-index "${search[@]}" >whole.txt
"with_$1" classes low-index "${search[@]}" | cmp - whole.txt
echo "$1: low-index in $shards shards equals the unsharded run ($(wc -l <whole.txt) lines)"
