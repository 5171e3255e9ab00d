package lab

import (
	"fmt"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/wording"
	"scplab/store"
)

// FromRace fills in what a request leaves open from a race's winner: its solver, its genes, and a single run of them.
// The database is the race's, for messages.
func (r *Request) FromRace(race *store.Race, database string) error {
	if len(race.Finalists) == 0 {
		return fault.Inputf("race %d has no winner yet: %s finishes it", race.ID, wording.Hint(database, "resume", "--race", fmt.Sprint(race.ID)))
	} else if len(r.Solvers) > 0 && !slices.Equal(r.Solvers, []string{race.Solver}) {
		return fault.Inputf("race %d tuned %s: leave out --solver", race.ID, race.Solver)
	} else if race.Runner != nil && r.Runner == nil {
		return fault.Inputf("race %d tuned the program %q, and a database alone never starts a program: name it with --runner", race.ID, race.Runner.Name)
	} else if race.Runner != nil && r.Runner.Parameters == "" {
		r.Runner.Parameters = race.Runner.Parameters
	}
	r.Solvers, r.Modes = []string{race.Solver}, orDefault(r.Modes, store.Single)
	winner := race.Chromosomes[race.Finalists[0].Chromosome-1]
	for k, gene := range race.Genes {
		given := slices.ContainsFunc(r.gridPoints()[0].Genes, func(g GeneRange) bool { return g.Name == gene.Name })
		if !given && !winner.Inactive[k] {
			r.Genes = append(r.Genes, GeneRange{gene.Name, gene.Format(winner.Values[k])})
		}
	}
	return nil
}
