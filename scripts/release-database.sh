#!/bin/sh
# Makes the database that every later build must open, query, verify and resume.
# Run it from the project's root, once for each release that changes the format.
set -eu

target=$PWD/cmd/scplab/testdata/release-$(find migrations -name '*.sql' | wc -l | tr -d ' ').db
[ ! -e "$target" ] || { echo "$target exists, and a released one is never made again" >&2; exit 1; }
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
go build -buildvcs=false -o "$work/scplab" ./cmd/scplab
cd "$work"
export SCPLAB_DB=scplab.db

# By name, so that no path is stored.
./scplab generate --rows 150 --columns 400 --density 0.06 --min-cost 10 --max-cost 14 --output weighted.txt
./scplab generate --rows 120 --columns 300 --density 0.05 --max-cost 1 --output unicost.txt
mkdir instances && mv weighted.txt unicost.txt instances
export SCPLAB_INSTANCES=instances
./scplab run --instance weighted --solver aco,ss,lagrange --mode control,tuning --population 3 --generations 2 --quiet >/dev/null

# Each is killed in its second generation, with runs waiting.
for solver in aco ss lagrange; do
	./scplab run --instance unicost --solver $solver --population 60 --generations 2 --workers 1 --quiet &
	until ./scplab sql "SELECT 'found' FROM pending_runs JOIN experiments ON id = experiment_id
	                    WHERE solver = '$solver' AND generation = 2" | grep -qx found; do :; done
	kill -KILL $!
	wait $! || true
done
./scplab run --instance weighted --solver aco --population 3 --generations 2 --warm-start --plan --quiet >/dev/null
./scplab export db --output "$target"
