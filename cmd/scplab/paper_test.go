package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"scplab/internal/testkit"
)

func TestPaperPrintsItsFiguresBesideOurs(t *testing.T) {
	testkit.Slow(t)
	t.Parallel()
	f, instances := newFolder(t), testkit.PublicPath(t, "orlib")
	var notes string
	paper := func(format string) string {
		command := f.command("paper --population 1 --generations 1 --format " + format)
		command.Env = append(os.Environ(), "SCPLAB_INSTANCES="+instances)
		out, err := command.Output()
		must(t, err)
		notes = fmt.Sprint(command.Stderr)
		return string(out)
	}
	lines := strings.Split(paper("csv"), "\n")
	ours := f.column("best_found", "query robustness --instance scp63 --solver aco --mode control")
	if len(lines) != 46 || lines[0] != "table,instance,solver,mode,pxover,pmut,seeds,best_found,paper_best_found,calls,paper_calls,mean_fitness,paper_mean_fitness,sd_fitness,paper_sd_fitness,caveat" ||
		!strings.HasPrefix(lines[44], "5,scp63,aco,control,0.5,0.5,1,"+ours[0]+",148,") {
		t.Errorf("the CSV is:\n%s", strings.Join(lines, "\n"))
	}
	if tables := paper("table"); strings.Count(tables, "Table ") != 5 || strings.Count(tables, "does not give its budgets") != 5 ||
		strings.Count(tables, "Compare only") != 4 || !strings.Contains(tables, "5778578") || len(f.column("status", "status")) != 40 {
		t.Errorf("the tables are:\n%s", tables)
	}
	// Tables that rest on a larger budget than the one asked for say so.
	must(t, tamper(f.file(defaultDatabase), "UPDATE experiments SET generations = 2, generations_done = 2 WHERE id = 1"))
	if paper("csv"); !strings.Contains(notes, "warning: 1 experiment already had a budget above 1") {
		t.Errorf("it said: %s", notes)
	}
}
