package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"scplab/internal/results/analysis"
	"scplab/internal/results/paper"
	"scplab/internal/results/tabular"
	"scplab/internal/testkit"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
)

const oddText = "[*R&D_100%#$~^{\\}<|>\"'`--Łódź_ąþ«β中😀"

// awkwardStudy has long and odd names, and many variants.
func awkwardStudy(f folder) {
	names := []string{"WWW_" + strings.Repeat("MWm", 25), "R&D_100%#~^{}_Łódź中-crew-scheduling-2024"}
	for k, name := range names {
		f.run(fmt.Sprintf("generate --rows %d --columns 30 --output %s.txt", 10+k, name))
	}
	files := names[0] + ".txt " + names[1] + ".txt"
	f.run("run " + files + " --solver aco --gene ants=2 --gene iterations=1 --gene beta=1.23456 --pmut 0.1,0.25,0.333 --seed 1-2 --population 2 --generations 2 --study " + oddText)
	f.run("run " + files + " --solver ss,lagrange --mode tuning,control --population 2 --generations 1 --study a_second_study_with_a_long_name")
}

// madeUpTables have any number of columns, of wide, narrow and odd characters.
func madeUpTables(t *testing.T, out *strings.Builder, float table.Float) {
	random := rand.New(rand.NewPCG(3, 4))
	for k, alphabet := range []string{"MW", "mw ", "il1.", "ABDGHKNOQU=+@", "bdhknpquvxy ", "rstf-()", "acegoz/_", oddText} {
		letters := []rune(alphabet)
		text := func(most int) string {
			word := make([]rune, 1+random.IntN(most))
			for j := range word {
				word[j] = letters[random.IntN(len(letters))]
			}
			return string(word)
		}
		for _, columns := range []int{1, 3, 6, 25} {
			sheet, most := tabular.Sheet{Rows: make([][]tabular.Cell, 3)}, 5+random.IntN(60)
			for c := range columns {
				sheet.Columns = append(sheet.Columns, text(most))
				for r := range sheet.Rows {
					cell := tabular.Text(text(most))
					if c%3 == k%3 {
						cell = tabular.Float(1e6 * random.NormFloat64())
					}
					sheet.Rows[r] = append(sheet.Rows[r], cell)
				}
			}
			layout := table.Layout{Title: text(200), Bold: []table.Emphasis{func(_ tabular.Sheet, bold func(row, column int)) { bold(0, 0) }}}
			arranged := layout.Arrange(sheet)
			for c, group := 1, ""; c < columns && k%2 == 0; c++ {
				if c%4 == 1 {
					group = text(most)
				}
				arranged.Columns[c].Group = group
			}
			must(t, float.Write(out, arranged))
			out.WriteString(`\clearpage`)
		}
	}
}

// paperTables have made-up figures, since the paper's instances may be absent.
func paperTables(t *testing.T, out *strings.Builder) {
	all := tabular.Sheet{Columns: paper.Columns()}
	add := func(number int, instance string) {
		row := []tabular.Cell{tabular.Int(number), tabular.Text(instance)}
		for len(row) < len(all.Columns) {
			row = append(row, tabular.Float(1234567.5+float64(len(all.Rows))))
		}
		all.Rows = append(all.Rows, row)
	}
	for k := range 4 {
		for range paper.Rates {
			add(k+1, paper.Instances[0])
		}
		for _, instance := range paper.Instances {
			add(5, instance)
		}
	}
	must(t, printout.Style{Format: table.LaTeX}.Paper(out, all))
}

func TestLaTeXTablesCompileAndFit(t *testing.T) {
	testkit.Slow(t)
	t.Parallel()
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	f := newFolder(t)
	f.copyIn("../../scplab.db.example", "example.db")
	awkwardStudy(f)
	var body strings.Builder
	body.WriteString(f.run("tune --train demo --solver aco --gene ants=2:3 --gene iterations=1 --runs 24 --format latex"))
	lines := []string{"compare", "compare --paired", "status", "status --columns all"}
	for _, a := range analysis.All() {
		if lines = append(lines, "query "+a.Name); printout.LayoutOf(a.Name).Title == "" {
			t.Errorf("the analysis %s has no layout", a.Name)
		}
	}
	for _, line := range []string{"compare", "query literature", "query summary"} {
		lines = append(lines, line+" --db example.db")
	}
	for _, line := range lines {
		body.WriteString(f.run(line + " --format latex"))
	}
	paperTables(t, &body)
	madeUpTables(t, &body, "")
	body.WriteString(`\twocolumn`)
	for _, float := range []table.Float{table.OneColumn, table.BothColumns} {
		for _, line := range []string{"query methods", "query methods --db example.db", "status", "compare --matrix"} {
			body.WriteString(f.run(line+" --format latex --float "+string(float)) + `\clearpage`)
		}
		madeUpTables(t, &body, float)
	}
	document := `\documentclass{article}\usepackage[a4paper,margin=25mm]{geometry}\usepackage{booktabs,longtable}\begin{document}` +
		"\n" + body.String() + `\end{document}`
	must(t, os.WriteFile(f.file("tables.tex"), []byte(document), 0o644))
	// An earlier run had a wider table in the first place.
	must(t, os.WriteFile(f.file("tables.aux"), []byte(`\gdef\LT@i{`+strings.Repeat(`\LT@entry{9}{200pt}`, 12)+"}\n"), 0o644))
	command := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "tables.tex")
	command.Dir = f.path
	log, err := command.CombinedOutput()
	if faults := regexp.MustCompile(`(?m)^(!|Overfull|LaTeX Warning: Float too large).*\n.*`).FindAll(log, 10); err != nil || faults != nil {
		t.Errorf("pdflatex: %v\n%s", err, faults)
	}
}
