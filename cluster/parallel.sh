#!/bin/bash
# Runs N shards under GNU parallel, one thread each, and prints the merged result.
#
#   parallel.sh N FOLDER batch ITEMS [OPTIONS] -- COMMAND [OPTIONS]
#   parallel.sh N FOLDER low-index INPUT OPTIONS
#
# Shard I goes to FOLDER/I.shard. COSETTA names the binary. PARALLEL holds options for parallel,
# such as "--sshloginfile hosts --workdir ." for machines that share this folder.
set -euo pipefail

if [[ $# -lt 4 || ! $1 =~ ^[1-9][0-9]*$ || ! $3 =~ ^(batch|low-index)$ ]]; then
    echo "usage: parallel.sh N FOLDER batch|low-index ARGUMENTS..." >&2
    exit 2
fi
shards=$1 folder=$2 command=$3
shift 3
cosetta=${COSETTA:-cosetta}

results=()
for ((shard = 1; shard <= shards; shard++)); do
    results+=("$folder/$shard.shard")
done

# Whole command lines go to parallel, which would otherwise take the {2} of a^{2} for its own.
command_lines() {
    for ((shard = 1; shard <= shards; shard++)); do
        printf '%q ' "$cosetta" "$command" --shard "$shard/$shards" --threads 1
        if [[ $command == batch ]]; then
            printf '%q ' --output "${results[shard - 1]}" "$@"
        else
            printf '%q ' "$@"
            printf '>%q' "${results[shard - 1]}"
        fi
        printf '\n'
    done
}

mkdir -p "$folder"
command_lines "$@" | PARALLEL_SHELL=bash parallel >&2
if [[ $command == batch ]]; then
    exec "$cosetta" batch "$1" --merge "${results[@]}"
fi
exec "$cosetta" low-index --merge "${results[@]}"
