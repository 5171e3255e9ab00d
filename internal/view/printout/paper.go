package printout

import (
	"fmt"
	"io"

	"scplab/internal/results/paper"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

// titleLayouts say how a format writes the title of a table. LaTeX has it in the caption.
var titleLayouts = map[table.Format]string{table.Plain: "%s\n", table.Markdown: "**%s**\n\n"}

var paperHeadings = map[string]string{
	"instance": "Instance", "pxover": table.Heading("pxover"), "pmut": table.Heading("pmut"), "paper": "Paper",
	"best found": "Best found", "calls": "Calls", "mean fitness": "Mean fitness", "sd": "SD",
	"ss tuning": "SS tuning", "ss control": "SS control", "aco tuning": "ACO tuning", "aco control": "ACO control",
}

// Paper prints the result of paper.Compare: as the paper's five tables for people, and as one for programs or with chosen columns.
func (s Style) Paper(w io.Writer, all tabular.Sheet) error {
	if !s.Format.ForPrograms() {
		all = paper.Readable(all)
	}
	if s.Format.ForPrograms() || s.Columns != nil {
		return s.Table(w, all.Table(), table.Layout{Title: "Results beside the paper's."})
	}
	gap := ""
	for _, t := range paper.Tables(all) {
		if s.Format != table.LaTeX {
			if _, err := fmt.Fprintf(w, gap+titleLayouts[s.Format], t.Title); err != nil {
				return err
			}
		}
		layout := table.Layout{
			Title: "The paper's " + t.Title + ".", Note: "Each column headed Paper has the published figures for the one before it.",
			Verbatim: func(column string) bool { return column != tabular.Caveat }, Headings: paperHeadings, Bold: lowest([]string{"best found", "mean fitness"}),
		}
		if t.Columns[0] == "instance" {
			layout.Note += " The lowest of each row is in bold."
			layout.Bold = []table.Emphasis{table.LowestOfRow(t.Columns[1 : len(t.Columns)-1]...)}
		} else {
			layout.Note += " Our lowest cost and mean fitness are in bold."
		}
		if err := s.Table(w, t.Table(), layout); err != nil {
			return err
		}
		gap = "\n"
	}
	return nil
}
