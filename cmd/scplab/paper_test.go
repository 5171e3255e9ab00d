package main

import (
	"os"
	"strings"
	"testing"

	"scplab/internal/testkit"
)

func TestPaperPrintsItsFiguresBesideOurs(t *testing.T) {
	t.Parallel()
	f, instances := newFolder(t), testkit.PublicPath(t, "orlib")
	paper := func(format string) string {
		command := f.command("paper --population 2 --generations 1 --format " + format)
		command.Env = append(os.Environ(), "SCPLAB_INSTANCES="+instances)
		out, err := command.Output()
		must(t, err)
		return string(out)
	}
	lines := strings.Split(paper("csv"), "\n")
	ours := f.column("best_found", "query robustness --instance scp63 --solver aco --mode control")
	if len(lines) != 46 || lines[0] != "table,instance,solver,mode,pxover,pmut,seeds,best_found,paper_best_found,calls,paper_calls,mean_fitness,paper_mean_fitness,sd_fitness,paper_sd_fitness" ||
		!strings.HasPrefix(lines[44], "5,scp63,aco,control,0.5,0.5,1,"+ours[0]+",148,") {
		t.Errorf("the CSV is:\n%s", strings.Join(lines, "\n"))
	}
	if tables := paper("table"); strings.Count(tables, "Table ") != 5 || !strings.Contains(tables, "5778578") || len(f.column("status", "status")) != 40 {
		t.Errorf("the tables are:\n%s", tables)
	}
}
