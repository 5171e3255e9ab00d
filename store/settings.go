package store

import (
	"encoding/json"

	"scplab/algo"
)

// Mode is how an experiment chooses its chromosomes, and what its runs start from.
type Mode string

// The modes.
const (
	Tuning  Mode = "tuning"  // bred; every run starts from nothing
	Control Mode = "control" // bred; every run continues from the memory
	Fixed   Mode = "fixed"   // the default genes; from nothing
	Random  Mode = "random"  // drawn afresh; from nothing
	Single  Mode = "single"  // one run of the default genes, with the experiment's seed and its whole budget
)

// Penalty is the effort that fitness charges for.
type Penalty string

// The penalties.
const (
	PenaltyWork Penalty = "work"
	PenaltyTime Penalty = "time"
	PenaltyNone Penalty = "none"
)

// Breeding is a genetic algorithm for control mode.
type Breeding string

// The breedings.
const (
	BreedAsPaper Breeding = "paper"
	BreedByGain  Breeding = "gain"
)

// Settings are what, with the instance and the seed, decides an experiment's
// course. Their JSON form is hashed into its identity, so a new field must be
// left out of it when zero.
type Settings struct {
	Solver     string      `json:"solver"`
	Mode       Mode        `json:"mode"`
	Population int         `json:"population"`
	PXover     float64     `json:"pxover"`
	PMut       float64     `json:"pmut"`
	Penalty    Penalty     `json:"penalty"`
	FCT        float64     `json:"fct"`
	Genes      []algo.Gene `json:"genes" db:"-"`
	TimeLimit  float64     `json:"time_limit,omitempty" db:"time_limit"` // in seconds; 0 for none
	Target     *float64    `json:"target,omitempty"`
	WarmStart  bool        `json:"warm_start,omitempty" db:"warm_start"`
	Runner     *Runner     `json:"runner,omitempty" db:"-"`
	// EvaluationLimit, if not 0, ends the experiment at that evaluation.
	EvaluationLimit int64 `json:"evaluation_limit,omitempty" db:"evaluation_limit"`
	// Breeding is empty for the solver's usual one.
	Breeding Breeding `json:"breeding,omitempty"`
	// Start, if not empty, is the digest of the user's cover that the experiment began from.
	Start string `json:"start,omitempty"`
}

// Runner is the external program of the exec solver.
type Runner struct {
	// Name is its file name. A stored runner is never executed.
	Name string `json:"name"`
	// Digest is a hash of its content, so that results of different programs are never pooled.
	// If it was said to depend on files, a "+" and a hash of those follow.
	Digest string `json:"digest"`
	// Parameters is the text of its parameter file.
	Parameters string `json:"parameters"`
	// Layout is that of the instance file which it gets.
	Layout  string  `json:"layout"`
	Timeout float64 `json:"timeout,omitempty"` // of a run, in seconds; 0 for none
	// Scenario is nil but in a race that came from an irace scenario.
	Scenario *Scenario `json:"scenario,omitempty"`
}

// Scenario is what an irace scenario says about a runner.
type Scenario struct {
	// Folder is where it runs, as a path from the folder that holds it.
	Folder string `json:"folder,omitempty"`
	// InstanceArguments, by an instance's hash, follow the instance's path. Then comes Bound, unless it is 0.
	InstanceArguments map[string][]string `json:"instance_arguments,omitempty"`
	Bound             float64             `json:"bound,omitempty"`
	// Deterministic means that its seed has no effect.
	Deterministic bool `json:"deterministic,omitempty"`
	// Initial holds settings for the first generation. The first is the default one.
	Initial []algo.Chromosome `json:"initial,omitempty"`
	// Cmdline, unless it is empty, gives its arguments in the form of irace's targetCmdline.
	Cmdline string `json:"cmdline,omitempty"`
	// MaxTime, unless it is 0, lets a race go on beyond its budget of runs until they have taken so many seconds.
	MaxTime float64 `json:"max_time,omitempty"`
}

func (s Settings) hash() (string, error) {
	text, err := json.Marshal(s)
	return digest(text), err
}
