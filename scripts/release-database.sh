#!/bin/sh
# Makes what every later build is tested against: a database that it must open, query, verify and resume,
# and the list of commands, flags and columns that it must keep.
# Run it from the project's root, once for each release that changes the format.
set -eu

root=$PWD
testdata=$root/cmd/scplab/testdata
format=$(find migrations -name '*.sql' | wc -l | tr -d ' ')
target=$testdata/release-$format
[ ! -e "$target.db" ] || { echo "$target.db exists, and a released one is never made again" >&2; exit 1; }
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
go build -buildvcs=false -o "$work/scplab" ./cmd/scplab
cd "$work"
# Instances go by name, so that no path is stored.
export SCPLAB_DB=scplab.db SCPLAB_INSTANCES=instances
mkdir instances

scplab() { ./scplab "$@" --quiet >/dev/null; }

# killed FROM ARGUMENTS... starts scplab, and kills it once "SELECT 1 FROM" finds a row.
# The process stands still while the database is asked, so that it cannot run past that moment.
killed() {
	from=$1 && shift
	./scplab "$@" --workers 1 --quiet >/dev/null &
	steps=0
	until sleep 0.02 && kill -STOP $! && ./scplab sql "SELECT 'found' FROM $from" | grep -qx found; do
		steps=$((steps + 1))
		kill -CONT $! && [ $steps -lt 1000 ] || { echo "scplab $* never came to: $from" >&2; exit 1; }
	done
	kill -KILL $!
	wait $! 2>/dev/null || true
}

scplab generate --rows 150 --columns 400 --density 0.06 --min-cost 10 --max-cost 14 --output instances/weighted.txt
scplab generate --rows 120 --columns 300 --density 0.05 --max-cost 1 --output instances/unicost.txt
scplab generate --rows 90 --columns 300 --density 0.08 --min-cost 20 --max-cost 40 --output instances/knot.txt
scplab generate --rows 30 --columns 80 --density 0.1 --output instances/small.txt

# An experiment that the first release began and this one went on with, and one of each solver and mode.
scplab merge "$testdata/release-1.db" --instance weighted --solver lagrange --mode control
scplab rename default earlier
scplab resume --generations 3
scplab run --instance weighted --solver aco,ss,lagrange --mode control,tuning --population 3 --generations 2

# A planner's named sets, some of them required and forbidden.
scplab run - --require Weekend --forbid Midweek --study plan <"$root/examples/shifts.csv"

# A race with test instances, and one from a scenario whose runner gives no cover and sometimes fails.
scplab tune --solver aco --gene ants=1:4 --gene iterations=1 --train weighted,unicost --test small --runs 24
# shellcheck disable=SC2016
printf '%s\n' '#!/bin/sh' '[ "$6" != 1 ] && echo $((100 + $6))' >target-runner
chmod +x target-runner
echo 'size "--size " i (1, 4)' >parameters.txt
printf '%s\n' size 2 >first.txt
printf '%s\n' 'maxExperiments = 12' 'configurationsFile = "first.txt"' >scenario.txt
scplab tune --scenario scenario.txt --train small --runner-depends first.txt 2>/dev/null

# Notes, imported figures, and an id that is gone.
scplab note --study default --solver aco 'A note, with "quotes"'
printf '%s\n' instance,method,best,mean weighted,Example,400,410.5 >published.csv
scplab import published.csv --source 'Made-up figures'
printf '%s\n' instance,best_known knot,317 >known.csv
scplab run --instance small --study slip --plan
scplab delete --study slip --yes

# What is left to resume: a generation, a tree, a race, and a warm start that has not begun.
killed 'pending_runs' run --instance unicost --solver aco --gene ants=10 --gene iterations=3 --population 60 --evaluations 2000
killed "memory WHERE kind = 'open' AND experiment_id = (SELECT experiment FROM results WHERE instance = 'knot')" \
	run --instance knot --best-known known.csv
killed "race_runs JOIN races ON id = race_id WHERE status = 'unfinished' AND generation > 1" \
	tune --solver aco --gene ants=5:10 --gene iterations=2 --train weighted --test small --runs 36 --study cut
scplab run --instance weighted --solver aco --population 3 --generations 2 --warm-start --plan

scplab export db --output "$target.db"
cp "$testdata/promised.txt" "$target.txt"
