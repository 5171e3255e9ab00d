package algo

import "scplab/algo/scp"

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
