#!/bin/sh
# Runs a campaign on Slurm: a job array simulates one shard each, then one job gathers the results.
#
#   conf/slurm.sh SHARDS CAMPAIGN [OPTION]...     the options are those of `fibair run`
#
#   FIBAIR          the launcher; by default, the one that came with this script
#   SHARD_OPTIONS   sbatch options for each shard; by default --cpus-per-task=4 --mem=4G --time=2:00:00
#   GATHER_OPTIONS  sbatch options for the last job; by default the same
#
# All nodes must see the launcher, the campaign, the store and the working directory.
set -eu
unset CDPATH

if [ "${1:-}" = --job ]; then
  # Slurm runs a copy of this script: --job SHARDS|gather LAUNCHER CAMPAIGN [OPTION]...
  shards=$2 fibair=$3
  shift 3
  [ "$shards" = gather ] || set -- "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"
  # Without cgroups, Java would count all of a node's cores as its own. Slurm sets the first
  # variable only for --cpus-per-task.
  cores=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-}}
  FIBAIR_OPTS="${cores:+-XX:ActiveProcessorCount=$cores} ${FIBAIR_OPTS:-}" exec "$fibair" run "$@"
fi

case $#:${1:-} in
[01]:* | *:0* | *:*[!0-9]* | *:)
  echo "usage: $0 SHARDS CAMPAIGN [OPTION]..., with SHARDS a whole number from 1" >&2
  exit 2
  ;;
esac
shards=$1
shift

fibair=${FIBAIR:-}
if [ -z "$fibair" ]; then
  home=$(cd -P -- "$(dirname -- "$0")/.." && pwd)
  fibair=$home/bin/fibair
  [ -f "$fibair" ] || fibair=$home/fibair
fi

# A mistake should show now, not after the wait in the queue. This also builds a checkout, once.
check() {
  left=$#
  while [ "$left" -gt 0 ]; do
    case $1 in
    --out) shift && left=$((left - 1)) ;;
    --out=* | --replace) ;;
    *) set -- "$@" "$1" ;;
    esac
    shift
    left=$((left - 1))
  done
  "$fibair" check "$@"
}
check "$@"

set -f
shard_options=${SHARD_OPTIONS:---cpus-per-task=4 --mem=4G --time=2:00:00}
# shellcheck disable=SC2086 # The options are meant to split into words.
array=$(sbatch --parsable --job-name=fibair-shard --array="0-$((shards - 1))" $shard_options \
  "$0" --job "$shards" "$fibair" "$@")
array=${array%%;*}
# After any outcome, since the last run simulates whatever a failed shard left out.
# shellcheck disable=SC2086
gather=$(sbatch --parsable --job-name=fibair-gather --dependency="afterany:$array" ${GATHER_OPTIONS:-$shard_options} \
  "$0" --job gather "$fibair" "$@")
echo "Job $array simulates $shards shards, and job ${gather%%;*} then writes the results."
