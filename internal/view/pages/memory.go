package pages

import (
	"sync"

	"scplab/internal/results/recall"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

const memorySQL = `-- The records of the memory. Columns are positions from 1. Costs come from the matrix.
SELECT kind, columns, numbers FROM memory WHERE experiment_id IN (SELECT value FROM json_each(:experiments)) ORDER BY position;
`

// memorySection tells what the next generation would continue from. It is left out if that is nothing.
func (s solved) memorySection() section {
	read := sync.OnceValues(func() (m recall.Memory, err error) {
		if m.Records, err = s.db.Memory(s.ctx, s.e.ID); err == nil && len(m.Records) > 0 {
			m.Of, err = s.asked()
		}
		return m, err
	})
	covers := &source{
		about: "The covers in the memory, as the last finished generation left it.", sql: withBinding(memorySQL, "experiments", []int64{s.e.ID}),
		layout: table.Layout{Title: "The memory.", Chosen: []string{"kind", "cost", "sets", "chosen"}, Headings: map[string]string{"chosen": "Which sets"}},
		read: func() (tabular.Sheet, error) {
			m, err := read()
			return m.Covers(), err
		},
	}
	if s.e.Asked.Caps() {
		covers.layout.Headings["cost"] = "Weight left uncovered"
	}
	return section{
		id: "memory", title: "Memory", table: covers,
		wanted: func() bool { m, err := read(); return err != nil || len(m.Records) > 0 },
		words: func() (w words, err error) {
			m, err := read()
			if w.Sentences = m.Sentences(); m.Of.Instance == nil {
				w.Warnings = []string{"The costs of its covers are left out, since this database lacks the matrix."}
			}
			return w, err
		},
	}
}
