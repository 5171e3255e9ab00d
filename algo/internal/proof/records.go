package proof

import (
	"maps"
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/cuts"
	"scplab/algo/internal/frontier"
)

// The kinds of the records that hold a forest in the memory, and that report on a piece in a result.
const (
	// forestKind has the numbers of a forest, in the order of forest.records, and a checksum of all that a bound rests on.
	forestKind, forestNumbers = "tree", 6
	// settledKind has the key and the optimum of each component that is done with.
	settledKind = "settled"
	// stateKind has a component's key and the numbers of its state. Its other records follow it.
	stateKind = "component"
	// nodeKind has the columns of an open node's decisions, and its bound, its share and their limits.
	nodeKind = "open"
	// pieceKind has the checksum of the problem and the price of the piece, and stands before a result's reports.
	pieceKind = "grown"
	// takenKind has the first and the stride of a report.
	takenKind = "taken"
)

// numbers lists the places of a state's numbers, in the order of its record.
func (s *state) numbers() []*float64 {
	return []*float64{
		(*float64)(&s.stage), &s.floor, &s.cutoff, &s.aim, &s.ops, &s.plantedAt, &s.setup, &s.dived,
		&s.root.bound, &s.root.uncut, &s.root.widenedAt, &s.root.width, &s.root.idle, &s.root.remainingOps, &s.root.limit,
	}
}

// proofRecords are those that a bound rests on.
func (s *state) proofRecords(key int32) algo.Memory {
	records := algo.Memory{{Kind: stateKind, Columns: []int32{key}}}
	for _, number := range s.numbers() {
		records[0].Numbers = append(records[0].Numbers, *number)
	}
	for _, n := range s.open {
		r := algo.Record{Kind: nodeKind, Numbers: []float64{n.Bound, n.Share}}
		for _, d := range n.Decisions {
			r.Columns, r.Numbers = append(r.Columns, d.Column), append(r.Numbers, d.Limit)
		}
		records = append(records, r)
	}
	return records
}

func (s *state) records(key int32) algo.Memory {
	return slices.Concat(s.proofRecords(key), s.gains.records(), s.notes)
}

func (r *report) records() algo.Memory {
	return append(r.state.records(r.key), algo.Record{Kind: takenKind, Numbers: []float64{float64(r.first), float64(r.stride)}})
}

// reportsIn reads each component's records. Those of a forest have no stride.
func reportsIn(memory algo.Memory) (all []report) {
	r := new(report) // takes what stands before the first
	for _, record := range memory {
		switch kind, numbers := record.Kind, record.Numbers; {
		case kind == stateKind && len(record.Columns) == 1 && len(numbers) == len(r.numbers()):
			all = append(all, report{key: record.Columns[0]})
			r = &all[len(all)-1]
			for k, place := range r.numbers() {
				*place = numbers[k]
			}
		case kind == nodeKind && len(numbers) == 2+len(record.Columns):
			n := frontier.Node{Bound: numbers[0], Share: numbers[1]}
			for k, id := range record.Columns {
				n.Decisions = append(n.Decisions, frontier.Decision{Column: id, Limit: numbers[2+k]})
			}
			r.open = append(r.open, n)
		case kind == takenKind && len(numbers) == 2:
			r.first, r.stride = max(0, int(numbers[0])), max(1, int(numbers[1]))
		case kind == gainsKind:
			r.gains = gainsIn(record)
		case kind == basisKind || kind == multipliersKind || slices.Contains(cuts.Kinds, cuts.Kind(kind)):
			r.notes = append(r.notes, record)
		}
	}
	return all
}

func readReports(memory algo.Memory) (problem, price float64, reports []report) {
	if numbers := memory.Find(pieceKind).Numbers; len(numbers) == 2 {
		return numbers[0], numbers[1], slices.DeleteFunc(reportsIn(memory), func(r report) bool { return r.stride == 0 })
	}
	return 0, 0, nil
}

// readForest returns the memory's forest. A record that a person has changed or deleted could give a false proof, so such a forest starts again.
func readForest(memory algo.Memory) (f forest) {
	f.restart(0)
	n, settled := memory.Find(forestKind).Numbers, memory.Find(settledKind)
	if len(n) != forestNumbers || len(settled.Columns) != len(settled.Numbers) {
		return f
	}
	f.problem, f.ownOps, f.otherOps, f.gainedAt, f.usedUp = n[0], n[1], n[2], n[3], n[4]
	for k, key := range settled.Columns {
		f.settled[key] = settled.Numbers[k]
	}
	for _, r := range reportsIn(memory) {
		f.trees[r.key] = &r.state
	}
	if f.checksum() != n[5] {
		f = forest{}
		f.restart(0)
	}
	return f
}

func (f *forest) settledRecord() algo.Record {
	r := algo.Record{Kind: settledKind, Columns: slices.Sorted(maps.Keys(f.settled))}
	for _, key := range r.Columns {
		r.Numbers = append(r.Numbers, f.settled[key])
	}
	return r
}

func (f *forest) records() algo.Memory {
	records := algo.Memory{{Kind: forestKind, Numbers: []float64{f.problem, f.ownOps, f.otherOps, f.gainedAt, f.usedUp, f.checksum()}}}
	if len(f.settled) > 0 {
		records = append(records, f.settledRecord())
	}
	for _, key := range slices.Sorted(maps.Keys(f.trees)) {
		records = append(records, f.trees[key].records(key)...)
	}
	return records
}

func (f *forest) checksum() float64 {
	records := algo.Memory{f.settledRecord(), {Numbers: []float64{f.problem, f.ownOps, f.otherOps, f.gainedAt, f.usedUp}}}
	for _, key := range slices.Sorted(maps.Keys(f.trees)) {
		records = append(records, f.trees[key].proofRecords(key)...)
	}
	var sum checksum
	for _, r := range records {
		sum.addList(r.Columns)
		sum.add(r.Numbers...)
	}
	return sum.value()
}

// checksum tells changed numbers from the same ones. It is no defence against someone who means to cheat.
type checksum uint64

func (c *checksum) add(numbers ...float64) {
	for _, number := range numbers {
		mixed := (uint64(*c) + 1 + math.Float64bits(number+0)) * 0x9E3779B97F4A7C15
		*c = checksum(mixed ^ mixed>>29)
	}
}

func (c *checksum) addList(list []int32) {
	c.add(float64(len(list)))
	for _, item := range list {
		c.add(float64(item))
	}
}

// value is a positive whole number that a float holds exactly.
func (c checksum) value() float64 { return float64(c>>16) + 1 }
