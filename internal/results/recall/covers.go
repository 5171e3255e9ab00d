package recall

import (
	"fmt"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
)

const diverseKind, walkKind = "diverse", "walk"

// cost is nil without the instance, and for what is no cover.
func (m Memory) cost(cover scp.Cover) *float64 {
	if m.Of.Instance == nil {
		return nil
	}
	cost, err := m.Of.Instance.Verify(cover)
	if err != nil {
		return nil
	}
	return &cost
}

// costs follows the mention of some covers, and is empty if no cost is known.
func (m Memory) costs(records algo.Memory) string {
	var costs []float64
	for _, r := range records {
		if cost := m.cost(r.Columns); cost != nil {
			costs = append(costs, *cost)
		}
	}
	if len(costs) == 0 {
		return ""
	}
	span := tabular.Float(slices.Min(costs)).String()
	if slices.Max(costs) > slices.Min(costs) {
		span += " to " + tabular.Float(slices.Max(costs)).String()
	}
	if m.Of.Experiment.Asked.Caps() {
		return ", leaving a weight of " + span + " uncovered"
	}
	return ", at a cost of " + span
}

func (m Memory) elite(records algo.Memory) string {
	return fmt.Sprintf("The elite: %s, the best found%s.", count(len(records), "cover"), m.costs(records))
}

func (m Memory) diverse(records algo.Memory) string {
	return fmt.Sprintf("The diverse set: %s, kept for being unlike the best%s.", count(len(records), "cover"), m.costs(records))
}

func (m Memory) walk(records algo.Memory) string {
	return fmt.Sprintf("The best walk, from which the next goes on: %s%s.", count(len(records[0].Columns), "set"), m.costs(records[:1]))
}

// Covers has a row for each cover of the memory. It names some sets of the first, and says how each other differs from that.
func (m Memory) Covers() tabular.Sheet {
	sheet := tabular.Sheet{Columns: []string{"kind", "cost", "sets", "chosen"}}
	records := slices.Concat(ofKinds(m.Records, algo.Elite), ofKinds(m.Records, diverseKind, walkKind))
	for k, r := range records {
		cost, chosen := m.cost(r.Columns), m.sets(r.Columns)
		if k > 0 {
			chosen = m.change(records[0].Columns, r.Columns)
		}
		if cost == nil && m.Of.Instance != nil {
			chosen = "Not a valid cover, so it is passed over. " + chosen
		}
		sheet.Rows = append(sheet.Rows, []tabular.Cell{tabular.Text(r.Kind), tabular.Optional(cost), tabular.Int(len(r.Columns)), tabular.Text(chosen)})
	}
	return sheet
}

func (m Memory) change(first, other scp.Cover) string {
	var changes []string
	if added := answer.Beyond(other, first); added != nil {
		changes = append(changes, "with "+m.sets(added))
	}
	if dropped := answer.Beyond(first, other); dropped != nil {
		changes = append(changes, "without "+m.sets(dropped))
	}
	if changes == nil {
		return "The same as the first"
	}
	return "The first, " + strings.Join(changes, "; ")
}
