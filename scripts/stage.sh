#!/usr/bin/env bash
# stage.sh COMMAND... runs it for stages.js, and writes the processor time to descriptor 3. Nothing of
# it outlives this script's standard input, which closes however the runner ends.

# Each job gets a process group. Node could only give a session, and `nice` has no effect between those.
set -m
"$@" </dev/null 3>&- &
job=$!

end_job() {
  kill -- "-$job" || return
  for _ in {1..50}; do
    kill -0 -- "-$job" || return
    sleep 0.1
  done
  kill -KILL -- "-$job"
}

exec 2>/dev/null
{
  read -r
  end_job
} 3>&- &
watcher=$!
set +m

wait "$job"
status=$?
end_job
kill -KILL -- "-$watcher"
times >&3
exit "$status"
