
# The jobs for this folder, in hidden partitions too, the latest first.
queued() {
  queue=$(slurm squeue --all --noheader --format='%F %j') || return
  printf '%s\n' "$queue" | sed -n "s/^\([0-9][0-9]*\) $name-.*/\1/p" | sort -rnu
}

# Takes back a submission that broke off, since without its last job nothing would report.
withdraw() {
  for attempt in 1 2 3 4 5 6 7 8; do
    jobs=$(queued) || break
    [ -n "$jobs" ] || { echo "no job of this submission is left in the queue" >&2; exit 2; }
    slurm scancel --quiet $jobs || true
    sleep $((attempt - 1))
  done
  echo "jobs of this submission may be left in the queue; to remove them:" $scancel $ids >&2
  exit 1
}

# submit STAGE LOG TASKS SHARDS...
submit() {
  stage=$1 log=$2 tasks=$3
  shift 3
  job=$(batch --parsable --job-name="$name-$stage" --output="$logs/$log" \
    ${tasks:+"--array=$tasks"} ${before:+"--dependency=afterany$before"} "$scripts/$stage.sh" "$@")
  job=$(printf '%s\n' "$job" | sed -n 's/^\([0-9][0-9]*\)\(;.*\)\{0,1\}$/\1/p')
  [ -n "$job" ] || { echo "sbatch did not tell the number of the $stage job" >&2; exit 2; }
  submitted="$submitted:$job"
  ids="$job $ids"
  listing="$listing$stage $job
"
}

jobs=$(queued)
if [ -n "$jobs" ]; then
  echo "jobs for this folder are still in the queue; wait for them, or:" $scancel $jobs >&2
  exit 2
fi

submitted='' ids='' listing=''
trap withdraw EXIT
trap 'exit 2' HUP INT TERM
