package algo

// Trace is what a run reports as it goes.
type Trace struct {
	// Measures names the Values of each line, such as diversity.
	Measures []string
	Lines    []TraceLine
}

// TraceLine is one report. A number that is not known is NaN.
type TraceLine struct {
	Iteration int64
	// Evaluations and Seconds are counted from the start of the run.
	Evaluations, Seconds float64
	// Cost is the best so far, or that of this iteration.
	Cost   float64
	Values []float64
}
