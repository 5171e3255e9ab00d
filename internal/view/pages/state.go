package pages

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo"
	"scplab/internal/results/commands"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// trouble is what became of an experiment that has not simply ended with a cost. The values are those of troubles.sql,
// except submitted, which only Slurm's folder knows.
type trouble string

const (
	broken      trouble = "failed"
	killed      trouble = "killed"
	interrupted trouble = "interrupted"
	planned     trouble = "planned"
	submitted   trouble = "submitted"
	coverless   trouble = "empty"
	infeasible  trouble = "infeasible"
	overrun     trouble = "overrun"
	atWork      trouble = "running"
)

// troubles are in the order of telling. Each has what is said of one experiment, and of several.
var troubles = []struct {
	trouble
	one, several string
}{
	{broken, "has failed", "have failed"},
	{killed, "stopped when its process was killed or its machine went down", "stopped when their process was killed or their machine went down"},
	{interrupted, "was interrupted, as by Ctrl-C, and is not finished", "were interrupted, as by Ctrl-C, and are not finished"},
	{planned, "has not begun, and no process is at work on its study", "have not begun, and no process is at work on their study"},
	{submitted, "was submitted to Slurm, and has not come back finished", "were submitted to Slurm, and have not come back finished"},
	{coverless, "found no cover within its budget", "found no cover within their budget"},
	{infeasible, "has proven that no cover exists", "have proven that no cover exists"},
	{overrun, "has a runner that overran its --evaluations", "have a runner that overran their --evaluations"},
}

// troubled is the experiments that have one trouble, and the error of the first.
type troubled struct {
	ids     []int64
	studies []string
	error   string
}

// The section tells of so many races, and has so many commands for different runners.
const mostRacesTold, mostBatches = 5, 5

// state is the section that comes first on a page about some experiments and races. It says what is amiss, why, and
// what to type next, and is left out if all is well.
func (r reader) state(ids, races []int64) section {
	return section{id: "state", title: "State", optional: true, words: func() (w words, err error) {
		if len(ids) > 0 {
			err = r.experimentsState(&w, ids)
		} else if len(r.races) == 0 {
			err = r.emptyState(&w)
		}
		if err == nil {
			err = r.racesState(&w, races)
		}
		return w, err
	}}
}

func (r reader) emptyState(w *words) error {
	all, err := r.db.Select(r.ctx, store.Filter{}) // a page's filters may let none through
	if len(all) == 0 {
		w.Sentences = []string{r.Database + " holds no experiments and no races yet."}
		w.add(r.firstStep())
	}
	return err
}

func (r reader) experimentsState(w *words, ids []int64) error {
	found, err := r.troubled(ids)
	if err != nil {
		return err
	}
	for _, kind := range troubles {
		if t := found[kind.trouble]; t.ids != nil {
			sentence := t.subject(len(ids)) + " " + kind.several
			if len(t.ids) == 1 {
				sentence = t.subject(len(ids)) + " " + kind.one
			}
			if t.error != "" && len(t.ids) > 1 {
				sentence += fmt.Sprintf(". In experiment %d, %s", t.ids[0], causeOf(t.error))
			} else if t.error != "" {
				sentence += ": " + causeOf(t.error)
			}
			w.Warnings = append(w.Warnings, strings.TrimSuffix(sentence, ".")+".")
		}
	}
	if found[submitted].ids != nil {
		w.add(commands.Step{Purpose: "Bring in what the ended tasks have done, and see what remains", Line: r.Commands.Line("slurm", "collect")})
	}
	return cmp.Or(
		r.offerResume(w, "Go on with what is unfinished, from the runs that are saved", slices.Concat(found[killed].ids, found[interrupted].ids, found[planned].ids)),
		r.offerResume(w, "Once the cause is gone, try again what has failed", found[broken].ids),
		r.offerMoreBudget(w, found[coverless].ids),
		r.failedRunsState(w, ids))
}

// troubled sorts some experiments by their trouble. One that only waits for its turn has none.
func (r reader) troubled(ids []int64) (map[trouble]troubled, error) {
	sheet, err := r.query("troubles", ids).read()
	if err != nil || len(sheet.Rows) == 0 {
		return nil, err
	}
	working, err := r.db.Experiments(r.ctx, r.running)
	betweenTwo := len(working) == 0 && r.db.Busy() // a process has ended one experiment, and not yet begun its next
	found, onCluster := map[trouble]troubled{}, map[int64]bool{}
	if r.Submitted != nil {
		onCluster = r.Submitted()
	}
	for _, row := range sheet.Rows {
		study := sheet.Cell(row, "study").String()
		waits := betweenTwo || slices.ContainsFunc(working, func(e store.Experiment) bool { return e.Study == study })
		for _, id := range idsIn(sheet.Cell(row, "ids")) {
			kind := trouble(sheet.Cell(row, "kind").String())
			if (kind == planned || kind == interrupted || kind == killed) && onCluster[id] {
				kind = submitted
			} else if kind == atWork || waits && (kind == planned || kind == interrupted) { // one whose budget was raised is "interrupted" until its turn
				continue
			}
			t := found[kind]
			if t.ids = append(t.ids, id); !slices.Contains(t.studies, study) {
				t.studies = append(t.studies, study)
			}
			t.error = cmp.Or(t.error, sheet.Cell(row, "error").String())
			found[kind] = t
		}
	}
	return found, err
}

// subject names the experiments among so many.
func (t troubled) subject(among int) string {
	studies := " (study " + wording.Few(t.studies, strconv.Quote) + ")"
	if len(t.studies) > 1 {
		studies = " (studies " + wording.Few(t.studies, strconv.Quote) + ")"
	}
	switch len(t.ids) {
	case 1:
		return fmt.Sprint("Experiment ", t.ids[0])
	case among:
		return fmt.Sprintf("All %d experiments", among)
	}
	return fmt.Sprintf("%d of %d experiments%s", len(t.ids), among, studies)
}

func (r reader) failedRunsState(w *words, ids []int64) error {
	sheet, err := r.query("failure-share", ids).read()
	if err != nil || len(sheet.Rows) == 0 {
		return err
	}
	cell := func(column string) tabular.Cell { return sheet.Cell(sheet.Rows[0], column) }
	hit := idsIn(cell("ids"))
	where := fmt.Sprint("experiment ", hit[0])
	if len(hit) > 1 {
		where = wording.Count(len(hit), "experiment")
	}
	w.Warnings = append(w.Warnings, fmt.Sprintf("%s of %s runs failed in %s, so the results rest on the others. In %s of them, %s.",
		cell("failed"), cell("runs"), where, cell("alike"), strings.TrimSuffix(causeOf(cell("error").String()), ".")))
	w.add(commands.Step{Purpose: "List the runs, with their genes and any error", Line: r.Commands.ExportRuns(hit)})
	return nil
}

// causeOf shortens an error to its first line and its last, where a program that crashes says why.
func causeOf(failure string) string {
	const longest = 300
	lines := strings.Split(strings.TrimSpace(wording.Printable(failure)), "\n")
	if len(lines) == 1 || strings.Contains(lines[0], "panicked") { // whose last line is that of a stack
		return lines[0]
	}
	last := []rune(strings.TrimSpace(lines[len(lines)-1]))
	return fmt.Sprintf("%s. One such error ends: “%s”", strings.TrimSuffix(lines[0], "."), string(last[max(0, len(last)-longest):]))
}

func (r reader) offerResume(w *words, purpose string, ids []int64) error {
	if len(ids) == 0 {
		return nil
	}
	batches, err := r.Commands.Experiments(r.ctx, r.db, ids)
	for _, b := range batches[:min(len(batches), mostBatches)] {
		w.add(b.Resume(purpose))
	}
	if len(batches) > mostBatches {
		w.Warnings = append(w.Warnings, "There are more runners: the page of each experiment has its command.")
	}
	return err
}

// offerMoreBudget is for one experiment alone, since a larger budget sets it apart from the other seeds of its variant.
func (r reader) offerMoreBudget(w *words, ids []int64) error {
	if len(ids) != 1 {
		return nil
	}
	found, err := r.db.Experiments(r.ctx, ids)
	batches, errBatches := r.Commands.Experiments(r.ctx, r.db, ids)
	if len(found) == 0 || len(batches) == 0 {
		return cmp.Or(err, errBatches)
	}
	const purpose = "A cover may yet exist. Double the budget"
	switch e := found[0]; {
	case e.Solver == store.Imported:
	case e.Mode != store.Single && e.Stop == algo.StopTime:
		w.add(batches[0].Resume(purpose, "--time-limit", commands.Duration(2*e.TimeLimit)))
	case e.Mode != store.Single && e.Stop == algo.StopBudget:
		w.add(batches[0].Resume(purpose, "--generations", fmt.Sprint(2*e.Generations)))
	default:
		w.add(commands.Step{Purpose: "A cover may yet exist", Obstacle: "this budget cannot be raised, so ask again with a larger --evaluations or --time-limit"})
	}
	return nil
}

func idsIn(list tabular.Cell) (ids []int64) {
	_ = json.Unmarshal([]byte(list.String()), &ids) // SQLite wrote it
	slices.Sort(ids)
	return ids
}
