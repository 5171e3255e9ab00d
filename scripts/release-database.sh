#!/bin/sh
# Freezes what every later build is tested against, as cmd/scplab/testdata/release-N.* for format N: a database that it
# must open, query, verify and resume (.db), the commands, flags and columns that it must keep (.txt), and the Go names (.api).
# Run it from the project's root. It may be run again until the release, and refuses once version.go names a later one.
set -eu

root=$PWD
testdata=$root/cmd/scplab/testdata
format=$(find migrations -name '*.sql' | wc -l | tr -d ' ')
target=$testdata/release-$format
work=$(mktemp -d /tmp/scplab.XXXXXX) # the database records where its runners were
trap 'rm -r "$work"' EXIT
go build -buildvcs=false -o "$work/scplab" ./cmd/scplab
cd "$work"
release=$(./scplab --version | sed 's/.* //')
# The file is searched as text, since a draft of this format may no longer open.
[ ! -e "$target.db" ] || grep -qF "$release" "$target.db" ||
	{ echo "$target.db is of another release than $release, and a released one is never made again" >&2; exit 1; }
# Instances go by name, so that no path is stored.
export SCPLAB_DB=scplab.db SCPLAB_INSTANCES=instances
mkdir instances

scplab() { ./scplab "$@" --quiet >/dev/null; }

# killed FROM ARGUMENTS... starts scplab, and kills it once "SELECT 1 FROM" finds a row.
# The process stands still while the database is asked, so that it cannot run past that moment.
# It may stand on a lock, so the query has a time limit.
killed() {
	from=$1 && shift
	./scplab "$@" --workers 1 --quiet >/dev/null &
	steps=0
	until sleep 0.003 && kill -STOP $! && timeout -s KILL 5 ./scplab sql "SELECT 'found' FROM $from" | grep -qx found; do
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
scplab generate --rows 450 --columns 450 --density 0.007 --min-cost 10 --max-cost 14 --output instances/sparse.txt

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

# Questions: needs and copies, an exact cover, one that cannot exist, limits and a share on the globe, and a plane with places left out.
cp "$root"/examples/*.csv "$testdata/release-runner.sh" .
scplab run staffing.csv --elements staffing-needs.csv --need-column staff --copies any --study asked
printf '%s\n' set,cost,covers 'A,3,"x,y"' 'B,2,"y,z"' C,4,z >pairs.csv
scplab run pairs.csv --exactly --study asked
scplab run pairs.csv --exactly --forbid C --study asked 2>/dev/null || [ $? = 2 ]
for limit in '--max-sets 1-2' '--budget 300' '--share 80%'; do
	# shellcheck disable=SC2086
	scplab run towns.csv --sites sites.csv --radius 8km --weight-column people $limit --study asked
done
printf '%s\n' name,x,y Ash,0,0 Elm,1,0 Fir,5,0 Oak,9,9 >farms.csv
printf '%s\n' site,x,y Mill,0,1 Yard,5,1 >mills.csv
scplab run farms.csv --sites mills.csv --radius 2 --only Ash,Fir,Oak --skip-uncoverable --study asked 2>/dev/null
# So many elements that their names are stored apart.
{ echo set,element; seq 1001 | awk '{ print "s" $1 % 3 ",e" $1 }'; } >many.csv
scplab run many.csv --max-sets 1 --study asked

# Alternatives, and a plan to start from.
scplab run shifts.csv --alternatives 3 --study followed
echo Weekend >plan.txt
scplab run shifts.csv --start plan.txt --study followed

# One's own algorithm: labels, single runs with traces, another breeding, and runs made elsewhere.
scplab run --instance small --solver aco --mode single --grid ants=2,3 --gene iterations=4 --label 'ACS-{ants}' --study own
scplab run --instance small --solver aco --breeding gain --gene iterations=1 --population 2 --generations 2 --study own
printf '%s\n' instance,method,seed,cost,seconds,cover 'pairs.csv,GWO,1,5,0.5,A B' pairs.csv,GWO,2,7,0.25, >runs.csv
printf '%s\n' evaluations,cost,diversity 10,7,0.5 20,5,0.25 >GWO-1.csv
printf '%s\n' evaluations,cost,diversity 10,9,0.5 20,7,0.125 >GWO-2.csv
scplab import runs.csv --study elsewhere --traces '{method}-{seed}.csv'

# What is left to resume: a generation, a tree, cuts, a question, a runner's state, a race, and a warm start that has not begun.
killed 'pending_runs' run --instance unicost --solver aco --gene ants=10 --gene iterations=3 --population 60 --evaluations 2000
killed "memory WHERE kind = 'open' AND experiment_id = (SELECT experiment FROM results WHERE instance = 'knot')" \
	run --instance knot --best-known known.csv
# The generation between its first cuts and its proof is too short to kill it in.
scplab run --instance sparse --gene branching=1 --population 1 --generations 3 --study cuts
scplab run --instance sparse --gene branching=1 --population 1 --generations 4 --study cuts --plan
killed "memory JOIN results ON experiment = experiment_id WHERE kind = 'open' AND study = 'needs'" \
	run --instance knot --need 2 --copies 2 --population 2 --generations 4 --study needs
killed "memory WHERE kind = 'state'" \
	run --instance small --runner release-runner.sh --launcher sh --parameters parameters.txt --mode control --population 2 --generations 20 --study stateful
killed "race_runs JOIN races ON id = race_id WHERE status = 'unfinished' AND generation > 1" \
	tune --solver aco --gene ants=5:10 --gene iterations=2 --train weighted --test small --runs 36 --study cut
scplab run --instance weighted --solver aco --population 3 --generations 2 --warm-start --plan

scplab export db --output release.db
! grep -qF "$root" release.db || { echo "the database names $root" >&2; exit 1; }

# Only the earlier releases bind this one: what came since may have gone again.
cd "$root"
rm -f "$target.txt" "$target.api"
cp "$work/release.db" "$target.db"
cp "$testdata/release-$((format - 1)).txt" "$testdata/promised.txt"
go test ./cmd/scplab -run 'TestNothingPromised|TestReleasedDatabases' -update
go test ./scripts/exports
cp "$testdata/promised.txt" "$target.txt"
go run ./scripts/exports >"$target.api"
