// Package work counts effort in operations, which are the same on every machine.
// Searches end after so many operations, not seconds, so their results repeat.
//
// An operation is about a nanosecond of one core. The weights that turn each loop's
// size into operations all stand in weights.go. To calibrate them, run
//
//	go test ./algo/internal/... -run '^$' -bench .
//
// Each benchmark reports ns/work, the nanoseconds that one operation took. Scale a package's
// weights until its figure is near the others'. A changed weight changes seeded
// results, so raise the solver's revision with it.
package work

// OpsPerSecond turns operations into the work that is stored.
const OpsPerSecond = 1e9

// Meter is the account that a search charges its work to. The zero value never stops.
type Meter struct {
	// Ops counts the operations done.
	Ops int64
	// Halt, if not nil, reports whether the clock, a signal or a proof has ended the run.
	Halt func() bool
	// Clock, if not nil, gives the share of a time limit that has passed. The present stage may go on up to Share of it.
	Clock func() float64
	Share float64
}

// Stopped reports whether the search must end now.
func (m *Meter) Stopped() bool { return m.Halt != nil && m.Halt() }

// Late reports whether a stage that only improves on what there is should make way for the next.
func (m *Meter) Late() bool { return m.Stopped() || m.Clock != nil && m.Clock() > m.Share }

// Before reports whether the search may go on, if it is to end at so many operations.
func (m *Meter) Before(until int64) bool { return m.Ops < until && !m.Stopped() }

func (m *Meter) charge(ops int) { m.Ops += int64(ops) }
