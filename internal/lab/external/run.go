package external

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/lab/external/irace"
)

// A single run may go past its time by this share of it, and at least leastGrace, so that it can start up and print its result.
const (
	graceShare = 0.05
	leastGrace = time.Second
)

// Run implements algo.Search.
func (s search) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	if s.space.Forbidden(task.Genes) {
		return algo.Result{}, errors.New("no chromosome was found that [forbidden] and the bounds allow")
	}
	number, seed := strconv.FormatInt(s.firstNumber+task.Number, 10), task.Seed
	if !task.Single {
		seed = int64(1 + task.Rand.IntN(math.MaxInt32-1))
	}
	coverFile, traceFile := filepath.Join(s.folder, "cover-"+number+".txt"), filepath.Join(s.folder, "trace-"+number+".csv")
	defer os.Remove(coverFile)
	defer os.Remove(traceFile)
	variables := append(s.budgetOf(ctx, task), "SCPLAB_COVER_FILE="+coverFile, "SCPLAB_TRACE_FILE="+traceFile)
	stateFile, eliteFile := filepath.Join(s.folder, "state-"+number), filepath.Join(s.folder, "elite-"+number+".txt")
	if task.Control {
		defer os.Remove(stateFile)
		defer os.Remove(eliteFile)
		if err := s.handOver(task.Memory, stateFile, eliteFile); err != nil {
			return algo.Result{}, err
		}
		variables = append(variables, "SCPLAB_STATE_FILE="+stateFile, "SCPLAB_ELITE_FILE="+eliteFile)
	}
	if task.Single {
		var cancel func()
		ctx, cancel = withGrace(ctx, max(leastGrace, time.Duration(graceShare*s.timeLimit*float64(time.Second))))
		defer cancel()
	}

	began, timeout := time.Now(), time.Duration(s.runner.Timeout*float64(time.Second))
	stdout, stderr, err := call(ctx, s.program.command(s.arguments(number, seed, task.Genes)), s.execDir, variables, timeout)
	seconds, cutOff := time.Since(began).Seconds(), err != nil && ctx.Err() != nil
	result := algo.Result{Stop: algo.StopTime}
	if cutOff {
		if err = addTrace(&result, traceFile, seconds, true); result.Found() {
			result.Cover = s.coverAt(coverFile, &result)
		}
	} else if err == nil {
		if result, err = s.read(stdout, coverFile); err == nil && result.Stop != algo.StopRejected {
			result.Improvements = []algo.Improvement{{Cost: result.Cost, Evaluations: 1, Seconds: seconds}}
		}
		if err == nil {
			err = addTrace(&result, traceFile, seconds, false)
		}
		if err == nil && task.Control && result.Found() { // one that was cut off may have left half a state
			err = takeState(&result, stateFile)
		}
	}
	if result.Seed = &seed; err != nil {
		// The first line is only the cause, so that failures can be grouped by it.
		return result, fmt.Errorf("%w%s%s", err, endOf("stdout", stdout), endOf("stderr", stderr))
	}
	if task.Evaluations > 0 && result.Evaluations > task.Evaluations {
		result.Stop = algo.StopOverrun
	}
	if result.Cover != nil && task.Found != nil {
		task.Found(result.Cover)
	}
	return result, nil
}

// arguments are those with which irace calls a target-runner.
func (s search) arguments(number string, seed int64, genes algo.Chromosome) []string {
	instanceID, _ := strconv.ParseInt(s.in.Hash()[:7], 16, 64) // the same in every database
	c := irace.Call{
		Runner: s.program.Path, Configuration: number, InstanceID: strconv.FormatInt(instanceID+1, 10), Seed: strconv.FormatInt(seed, 10),
		Instance: append([]string{s.instancePath}, s.scenario().InstanceArguments[s.in.Hash()]...), Switches: s.space.Arguments(genes),
	}
	if bound := s.scenario().Bound; bound > 0 {
		c.Bound = strconv.FormatFloat(bound, 'f', -1, 64)
	}
	return c.Arguments(s.scenario().Cmdline)
}

// budgetOf returns the variables that tell the program what is left of the experiment's budget, or in control mode a slice's share of it.
func (s search) budgetOf(ctx context.Context, task algo.Task) (variables []string) {
	inAll := int64(usualGenerations * max(1, task.Slots))
	if task.Evaluations > 0 {
		if task.Control {
			task.Evaluations = min(task.Evaluations, (s.evaluationLimit+inAll-1)/inAll)
		}
		variables = append(variables, fmt.Sprint("SCPLAB_EVALUATIONS=", task.Evaluations))
	}
	if deadline, timed := ctx.Deadline(); timed && s.timeLimit > 0 {
		seconds := s.timeLimit
		if !task.Single {
			seconds = max(0, time.Until(deadline).Round(time.Millisecond).Seconds())
		}
		if task.Control {
			seconds = min(seconds, s.timeLimit*float64(max(1, min(task.Workers, task.Slots)))/float64(inAll))
		}
		variables = append(variables, "SCPLAB_SECONDS="+strconv.FormatFloat(seconds, 'f', -1, 64))
	}
	return variables
}

// withGrace ends a while after the deadline of ctx, but at once if ctx is cancelled before that.
func withGrace(ctx context.Context, grace time.Duration) (context.Context, func()) {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			time.AfterFunc(grace, cancel)
		} else {
			cancel()
		}
	})
	return longer, func() { stop(); cancel() }
}

// coverAt returns the cover that a program which was cut off has left, if that has the best cost of its trace. It makes that cost exact.
func (s search) coverAt(path string, result *algo.Result) scp.Cover {
	cover, err := readCover(path, s.in)
	if err != nil || cover == nil {
		return nil
	}
	cost, err := s.check(cover, result.Cost)
	if err != nil {
		return nil
	}
	result.Cost, result.Improvements[len(result.Improvements)-1].Cost = cost, cost
	return cover
}

// endOf is the end of a stream under a heading, or nothing if the stream was empty.
func endOf(name, stream string) string {
	if stream == "" {
		return ""
	}
	end := strings.ToValidUTF8(stream[max(0, len(stream)-streamKept):], "")
	return "\nThe end of its " + name + ":\n" + strings.TrimSpace(end)
}
