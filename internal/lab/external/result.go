package external

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/input"
	"scplab/internal/input/traces"
)

// read makes a result of "cost" or "cost time", and of the cover if the program wrote one.
func (s search) read(stdout, coverFile string) (result algo.Result, err error) {
	result = algo.Result{Evaluations: 1, Stop: algo.StopBudget}
	words := strings.Fields(stdout)
	if len(words) == 1 || len(words) == 2 {
		if result.Cost, err = strconv.ParseFloat(words[0], 64); err == nil && len(words) == 2 {
			result.Seconds, err = strconv.ParseFloat(words[1], 64)
		}
	}
	switch {
	case err == nil && math.IsInf(result.Cost, 1):
		return algo.Result{Evaluations: 1, Stop: algo.StopRejected}, nil
	case err != nil || len(words) == 0 || len(words) > 2 || !(math.Abs(result.Cost) < 1e150) || !(result.Seconds >= 0 && result.Seconds < 1e15):
		return result, errors.New(`the runner must print "cost" or "cost time"`)
	}
	if result.Cover, err = readCover(coverFile, s.in); err != nil || result.Cover == nil {
		return result, err
	}
	cost, err := s.check(result.Cover, result.Cost)
	if err == nil {
		result.Cost = cost
		return result, nil
	}
	shifted := slices.Clone(result.Cover)
	for k := range shifted {
		shifted[k]++
	}
	if _, wrong := s.check(shifted, result.Cost); wrong == nil {
		err = errCountedFromZero
	}
	return result, err
}

var errCountedFromZero = errors.New("invalid cover: its columns seem to be counted from 0, and SCPLAB_COVER_FILE counts them from 1")

// check returns the exact cost of a cover, if it is one and has the printed cost.
func (s search) check(cover scp.Cover, printed float64) (float64, error) {
	cost, err := s.in.Verify(cover)
	if err != nil {
		return 0, fmt.Errorf("invalid cover: %w", err)
	}
	if math.Abs(cost-printed) > sameCost*cost {
		return 0, fmt.Errorf("invalid cover: it costs %v, but the runner printed another cost", cost)
	}
	return cost, nil
}

// readLeft reads a file that the program need not write. It returns unfit for one that is not plain, or has more bytes than the limit.
func readLeft(path string, limit int64, unfit error) (data []byte, written bool, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, false, nil //nolint:nilerr // it is optional
	} else if !info.Mode().IsRegular() || info.Size() > limit {
		return nil, true, unfit
	}
	data, err = os.ReadFile(path)
	return data, true, err
}

// readCover reads columns counted from 1, between spaces or commas, each as often as it is chosen. It returns nil if there is no file.
func readCover(path string, in *scp.Instance) (scp.Cover, error) {
	columns, longest := in.Columns(), int64(in.Columns())
	for i := range int32(len(in.Question().Needs)) {
		longest += int64(in.Need(i))
	}
	text, written, err := readLeft(path, 1024+32*longest, errors.New("invalid cover: SCPLAB_COVER_FILE is not a plain file, or is far too long"))
	if err != nil || !written {
		return nil, err
	}
	cover := scp.Cover{}
	for _, word := range strings.FieldsFunc(string(text), func(r rune) bool { return strings.ContainsRune(" \t\r\n,;[]\ufeff", r) }) {
		j, err := strconv.Atoi(word)
		if err == nil && j == 0 {
			return nil, errCountedFromZero
		}
		if err != nil || j < 1 || j > columns {
			return nil, fmt.Errorf("invalid cover: expected a column from 1 to %d\nThe file has %.40q", columns, word)
		}
		cover = append(cover, int32(j-1))
	}
	slices.Sort(cover)
	return cover, nil
}

// addTrace gives a result the evaluations and improvements of the trace that the program wrote, if it did. The run took so many seconds.
// If the program was cut off, the result has no cost yet, and gets the best of the trace.
func addTrace(result *algo.Result, path string, seconds float64, cutOff bool) error {
	trace, err := readTrace(path, cutOff)
	if err != nil {
		return fmt.Errorf("invalid trace: %w", err)
	} else if len(trace.Lines) == 0 {
		return nil
	} else if math.IsNaN(trace.Lines[0].Evaluations) {
		return errors.New("invalid trace: its first line must have headings, one of which is evaluations")
	}
	steps := traces.Improvements(trace, seconds)
	result.Trace, result.Evaluations = trace, max(1, int64(trace.Lines[len(trace.Lines)-1].Evaluations))
	switch n := len(steps); {
	case result.Stop == algo.StopRejected || cutOff && n == 0:
		return nil
	case cutOff:
		result.Cost = steps[n-1].Cost
	case n == 0:
		return errors.New("invalid trace: it has no cost, but the runner printed one")
	case math.Abs(steps[n-1].Cost-result.Cost) > sameCost*math.Abs(result.Cost):
		return fmt.Errorf("invalid trace: its best cost is not the one that the runner printed\nIt has %v at %d evaluations, and the runner printed %v",
			steps[n-1].Cost, steps[n-1].Evaluations, result.Cost)
	default: // the printed cost may have been made exact, and steps that differ only by rounding are one
		k := slices.IndexFunc(steps, func(step algo.Improvement) bool { return step.Cost-result.Cost <= sameCost*math.Abs(result.Cost) })
		steps[k].Cost, steps = result.Cost, steps[:k+1]
	}
	result.Improvements = steps
	return nil
}

// sameCost is the share by which two sums of the same floats may differ.
const sameCost = 1e-12

func readTrace(path string, cutOff bool) (algo.Trace, error) {
	data, written, err := readLeft(path, traces.MaxBytes, fmt.Errorf("SCPLAB_TRACE_FILE is not a plain file, or is larger than the limit of %d MiB", traces.MaxBytes>>20))
	if err != nil || !written {
		return algo.Trace{}, err
	}
	if cutOff { // its last line may be half written
		data = data[:bytes.LastIndexByte(data, '\n')+1]
	}
	return input.ParseTrace(data, traces.OfRunner)
}
