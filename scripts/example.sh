#!/bin/sh
# Makes scplab.db.example and the README's plot again. Run it from the project's root.
# The instances come from SCPLAB_INSTANCES, the cache or OR-Library.
set -eu

root=$PWD
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
# Without the commit in its version, so that any build of this release replays it.
go build -buildvcs=false -o "$work/scplab" ./cmd/scplab
cd "$work"
unset SCPLAB_DB

# With fewer seeds, no test among six variants on three instances could be significant.
study="--study example --instance scp41,scp48,scp61 --mode tuning,control --seed 1-8 --quiet"
# shellcheck disable=SC2086
{
	./scplab run $study --solver aco,ss --population 4 --generations 5
	./scplab run $study --solver lagrange
	./scplab run --study example --instance scp41 --budget 100,200,300 --quiet
	./scplab tune --study example --solver aco --train scp41,scp48 --test scp61 --runs 120 --quiet
	./scplab import "$root/internal/results/paper/table5.csv" --source "Valenzuela et al. 2012" --figure best
} >/dev/null
./scplab export db --force --without-matrices --output "$root/scplab.db.example"
./scplab plot convergence --instance scp48 --by work --percent --output "$root/docs/convergence.svg"
