# The runner of an unfinished experiment in release-3.db, which knows it by its bytes: never edit it.
# It goes on from its state, and writes a trace.
read -r at <"$SCPLAB_STATE_FILE"
at=${at:-100000}
cost=$((at - $6))
printf 'evaluations,cost,step\n1,%s,0\n5,%s,%s\n' "$at" "$cost" "$6" >"$SCPLAB_TRACE_FILE"
echo "$cost" >"$SCPLAB_STATE_FILE"
echo "$cost"
