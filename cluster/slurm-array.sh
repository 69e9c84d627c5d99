#!/bin/bash
# One task of a Slurm job array: runs the shard whose number is the task's.
#
#   sbatch --array=1-N slurm-array.sh N FOLDER batch ITEMS [OPTIONS] -- COMMAND [OPTIONS]
#   sbatch --array=1-N slurm-array.sh N FOLDER low-index INPUT OPTIONS
#
# Shard I goes to FOLDER/I.shard. N is given apart from --array so that single tasks can be
# submitted again. The threads and the memory are those that Slurm grants. COSETTA names the binary.
#
#SBATCH --job-name=cosetta
#SBATCH --requeue
set -euo pipefail

if [[ $# -lt 4 || ! $3 =~ ^(batch|low-index)$ || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-N slurm-array.sh N FOLDER batch|low-index ARGUMENTS..." >&2
    exit 2
fi
shards=$1 folder=$2 command=$3
shift 3

cpus=${SLURM_CPUS_PER_TASK:-1}
run=("${COSETTA:-cosetta}" "$command" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "$cpus")
megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}
if ((megabytes > 0)); then
    # The rest is a margin for what the algorithms do not count.
    run+=(--memory-limit "$((megabytes * 3 / 4))M")
fi

mkdir -p "$folder"
result=$folder/$SLURM_ARRAY_TASK_ID.shard
if [[ $command == batch ]]; then
    exec "${run[@]}" --output "$result" "$@"
fi
exec "${run[@]}" "$@" >"$result"
