package proof

import (
	"maps"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/cuts"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/tree"
)

// These records only save work. People can edit them, so nothing in them is trusted. A cut's record has the kind of
// its reason, and its columns. Its numbers are their weights, if it has any, and then its rows.
const (
	// basisKind has the basic columns. Its numbers are how many of the cuts are tight, and then the tight rows.
	basisKind = "basis"
	// multipliersKind has one for each row, and then for each cut.
	multipliersKind = "multipliers"
	// gainsKind has four numbers for each of its columns: the sum and the count of what rounding it down has added to the bound, and the same for up.
	gainsKind = "gains"
)

func asNumbers(rows []int32) (numbers []float64) {
	for _, i := range rows {
		numbers = append(numbers, float64(i))
	}
	return numbers
}

func asRows(numbers []float64) (rows []int32) {
	for _, number := range numbers {
		rows = append(rows, int32(min(max(number, -1), 1<<30)))
	}
	return rows
}

func (s *slice) cutRecords(reasons []cuts.Reason) (records algo.Memory) {
	for _, r := range reasons {
		records = append(records, algo.Record{Kind: string(r.Kind), Columns: s.idsOf(r.Columns), Numbers: append(slices.Clone(r.Weights), asNumbers(r.Rows)...)})
	}
	return records
}

// reasonsIn leaves out of each reason the columns that the slice lacks.
func (s *slice) reasonsIn(notes algo.Memory) (reasons []cuts.Reason) {
	for _, record := range notes {
		r := cuts.Reason{Kind: cuts.Kind(record.Kind)}
		if !slices.Contains(cuts.Kinds, r.Kind) {
			continue
		}
		weighted, rows := r.Kind == cuts.Local && len(record.Numbers) >= len(record.Columns), record.Numbers
		for k, id := range record.Columns {
			if j, has := s.position[id]; has {
				if r.Columns = append(r.Columns, j); weighted {
					r.Weights = append(r.Weights, record.Numbers[k])
				}
			}
		}
		if weighted {
			rows = rows[len(record.Columns):]
		}
		r.Rows = asRows(rows)
		reasons = append(reasons, r)
	}
	return reasons
}

func (s *slice) snapshotRecords(snapshot planes.Snapshot) algo.Memory {
	basis := algo.Record{Kind: basisKind, Columns: s.idsOf(snapshot.Columns), Numbers: append([]float64{float64(snapshot.Tight)}, asNumbers(snapshot.Rows)...)}
	return append(s.cutRecords(snapshot.Cuts), basis)
}

func (s *slice) snapshotIn(notes algo.Memory) planes.Snapshot {
	snapshot, basis := planes.Snapshot{Cuts: s.reasonsIn(notes)}, notes.Find(basisKind)
	if rows := asRows(basis.Numbers); len(rows) > 0 {
		snapshot.Tight, snapshot.Rows, snapshot.Columns = int(rows[0]), rows[1:], s.positions(basis.Columns)
	}
	return snapshot
}

// gains holds pseudo-costs by ID.
type gains map[int32]tree.Gain

func gainsIn(record algo.Record) gains {
	all := gains{}
	for k, id := range record.Columns {
		if len(record.Numbers) == 4*len(record.Columns) {
			number := func(place int) float64 { return min(max(record.Numbers[4*k+place], 0), 1e30) }
			all[id] = tree.Gain{{Sum: number(0), Count: number(1)}, {Sum: number(2), Count: number(3)}}
		}
	}
	return all
}

func (g gains) records() algo.Memory {
	if len(g) == 0 {
		return nil
	}
	r := algo.Record{Kind: gainsKind, Columns: slices.Sorted(maps.Keys(g))}
	for _, id := range r.Columns {
		r.Numbers = append(r.Numbers, g[id][0].Sum, g[id][0].Count, g[id][1].Sum, g[id][1].Count)
	}
	return algo.Memory{r}
}

// with returns the sum of two.
func (g gains) with(other gains) gains {
	sum := gains{}
	maps.Copy(sum, g)
	for id, gain := range other {
		gain.Add(sum[id])
		sum[id] = gain
	}
	return sum
}

// of lists the pseudo-costs of some columns.
func (g gains) of(ids []int32) []tree.Gain {
	list := make([]tree.Gain, len(ids))
	for k, id := range ids {
		list[k] = g[id]
	}
	return list
}

// news returns what has been added to the pseudo-costs of some columns.
func (g gains) news(ids []int32, now []tree.Gain) gains {
	added := gains{}
	for k, id := range ids {
		if old, gain := g[id], now[k]; gain != old {
			for side := range gain {
				gain[side] = tree.Mean{Sum: gain[side].Sum - old[side].Sum, Count: gain[side].Count - old[side].Count}
			}
			added[id] = gain
		}
	}
	return added
}
