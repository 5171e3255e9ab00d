package algo

import (
	"cmp"
	"slices"

	"scplab/algo/scp"
)

// Memory is what control mode carries from one generation to the next.
type Memory []Record

// Record is one item of memory: some columns, some numbers, or a number for each
// of some columns. Its kind is the solver's word for it.
type Record struct {
	Kind    string    `json:"kind"`
	Columns scp.Cover `json:"columns,omitzero"`
	Numbers []float64 `json:"numbers,omitempty"`
	// State is what an external solver wrote, in a form of its own.
	State []byte `json:"state,omitempty"`
}

// Elite is the kind of the records that hold the best covers, cheapest first.
const Elite = "elite"

// Find returns the first record of a kind, or an empty one.
func (m Memory) Find(kind string) Record {
	for _, record := range m {
		if record.Kind == kind {
			return record
		}
	}
	return Record{}
}

// Covers returns the records of a kind that are covers of the instance. People
// can edit a stored memory, so the others are passed over.
func (m Memory) Covers(in *scp.Instance, kind string) []scp.Cover {
	var covers []scp.Cover
	for _, record := range m {
		if record.Kind != kind || record.Columns == nil {
			continue
		}
		if _, err := in.Verify(record.Columns); err == nil {
			covers = append(covers, record.Columns)
		}
	}
	return covers
}

// Best returns Elite records of the cheapest distinct covers of the memory and some results, at
// most size of them. Among equals the newer goes first, so a search can drift along a plateau.
func (m Memory) Best(in *scp.Instance, results []Result, size int) Memory {
	var covers []scp.Cover
	for _, result := range results {
		if result.Cover != nil {
			covers = append(covers, result.Cover)
		}
	}
	covers = append(covers, m.Covers(in, Elite)...)
	slices.SortStableFunc(covers, func(a, b scp.Cover) int { return cmp.Compare(in.Units(a), in.Units(b)) })
	var elite Memory
	for _, cover := range covers {
		known := slices.ContainsFunc(elite, func(r Record) bool { return slices.Equal(r.Columns, cover) })
		if !known && len(elite) < size {
			elite = append(elite, Record{Kind: Elite, Columns: cover})
		}
	}
	return elite
}
