package external

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"

	"scplab/algo"
	"scplab/algo/scp"
)

const (
	// stateKind is the record with the state that the best slice so far left. Its number is that slice's cost.
	stateKind = "state"
	// maxState bounds a state, which every slice is handed and every generation stores.
	maxState = 4 << 20
	// eliteSize is how many covers the memory keeps.
	eliteSize = 10
	// usualGenerations is the default budget. In control mode, a limit of evaluations or time is shared out as if among so many.
	usualGenerations = 20
)

// Remember implements algo.Solver. Among slices of equal cost the newer wins, so that a search can cross a plateau.
func (Solver) Remember(in *scp.Instance, memory algo.Memory, results []algo.Result) algo.Memory {
	next, state := memory.Best(in, results, eliteSize), memory.Find(stateKind)
	for _, result := range slices.Backward(results) {
		if own := result.Memory.Find(stateKind); len(own.Numbers) == 1 && (len(state.Numbers) != 1 || own.Numbers[0] <= state.Numbers[0]) {
			state = own
		}
	}
	if state.Kind != "" {
		next = append(next, state)
	}
	return next
}

// handOver writes a slice's own copies of the state and the best covers.
func (s search) handOver(memory algo.Memory, stateFile, eliteFile string) error {
	var lines []byte
	for _, cover := range memory.Covers(s.in, algo.Elite) {
		for k, j := range cover {
			if k > 0 {
				lines = append(lines, ' ')
			}
			lines = strconv.AppendInt(lines, int64(j)+1, 10)
		}
		lines = append(lines, '\n')
	}
	return errors.Join(os.WriteFile(stateFile, memory.Find(stateKind).State, 0o600), os.WriteFile(eliteFile, lines, 0o600))
}

// takeState adds to a result with a cost the state that its slice left. A file that is gone is an empty state.
func takeState(result *algo.Result, path string) error {
	state, _, err := readLeft(path, maxState, fmt.Errorf("invalid state: SCPLAB_STATE_FILE is not a plain file, or is larger than the limit of %d MiB", maxState>>20))
	if err == nil {
		result.Memory = algo.Memory{{Kind: stateKind, Numbers: []float64{result.Cost}, State: state}}
	}
	return err
}
