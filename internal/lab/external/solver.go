// Package external is the exec solver: a user's own program, called as irace calls its target-runner.
package external

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/lab/external/irace"
	"scplab/store"
)

// Solver calls a program for each run. New returns one that can describe itself
// and plan experiments, and OpenWorkspace one that can also run.
type Solver struct {
	runner  *store.Runner // what the experiment records of the program
	program *Program      // nil unless the command line names one
	space   *irace.Space
	workspace
}

// New returns the solver for a recorded runner. The program may be nil if nothing is to be run.
func New(runner *store.Runner, program *Program) (Solver, error) {
	if runner == nil {
		return Solver{}, fault.Inputf("--solver exec needs --runner PROGRAM and --parameters FILE")
	}
	space, err := irace.Parse(runner.Parameters)
	return Solver{runner: runner, program: program, space: space}, err
}

// Forbidden reports whether the parameter file's [forbidden] section rules a chromosome out.
func (s Solver) Forbidden(c algo.Chromosome) bool { return s.space.Forbidden(c) }

// Inactive reports, for each gene, whether its condition in the parameter file leaves it out.
func (s Solver) Inactive(c algo.Chromosome) []bool { return s.space.Inactive(c) }

// Ordinal reports, for each gene, whether it is a choice whose levels are in order.
func (s Solver) Ordinal() []bool { return s.space.Ordinal }

// Switches returns the arguments that the program gets for a chromosome.
func (s Solver) Switches(c algo.Chromosome) []string { return s.space.Arguments(c) }

// MayOmitCover is true: irace asks a runner only for a cost.
func (Solver) MayOmitCover() bool { return true }

// Describe implements algo.Solver.
func (s Solver) Describe(*scp.Instance) algo.Description {
	return algo.Description{Genes: s.space.Genes, Population: 10, Generations: 20, Revision: 2, General: true}
}

// Prepare implements algo.Solver.
func (s Solver) Prepare(_ context.Context, in *scp.Instance, _ func(scp.Cover)) algo.Search {
	return search{s, in}
}

// Remember implements algo.Solver. A program has no memory that scplab could carry.
func (Solver) Remember(*scp.Instance, algo.Memory, []algo.Result) algo.Memory { return nil }

type search struct {
	Solver
	in *scp.Instance
}

// Run implements algo.Search.
func (s search) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	if s.space.Forbidden(task.Genes) {
		return algo.Result{}, errors.New("no chromosome was found that [forbidden] allows")
	}
	number := strconv.FormatInt(s.firstNumber+task.Number, 10)
	instanceID, _ := strconv.ParseInt(s.in.Hash()[:7], 16, 64) // the same in every database
	arguments := append([]string{
		number, strconv.FormatInt(instanceID+1, 10), strconv.Itoa(1 + task.Rand.IntN(math.MaxInt32-1)), s.instancePath,
	}, s.scenario().InstanceArguments[s.in.Hash()]...)
	if bound := s.scenario().Bound; bound > 0 {
		arguments = append(arguments, strconv.FormatFloat(bound, 'f', -1, 64))
	}
	arguments = append(arguments, s.space.Arguments(task.Genes)...)
	coverFile := filepath.Join(s.folder, "cover-"+number+".txt")
	defer os.Remove(coverFile)

	began, timeout := time.Now(), time.Duration(s.runner.Timeout*float64(time.Second))
	stdout, stderr, err := call(ctx, s.program.Path, arguments, s.execDir, "SCPLAB_COVER_FILE="+coverFile, timeout)
	if err != nil && ctx.Err() != nil {
		return algo.Result{Stop: algo.StopTime}, nil
	}
	var result algo.Result
	if err == nil {
		result, err = s.read(stdout, coverFile)
	}
	if err != nil {
		// The first line is only the cause, so that failures can be grouped by it.
		return result, fmt.Errorf("%w%s%s", err, endOf("stdout", stdout), endOf("stderr", stderr))
	}
	if result.Stop != algo.StopRejected {
		result.Improvements = []algo.Improvement{{Cost: result.Cost, Evaluations: 1, Seconds: time.Since(began).Seconds()}}
		if result.Cover != nil && task.Found != nil {
			task.Found(result.Cover)
		}
	}
	return result, nil
}

// endOf is the end of a stream under a heading, or nothing if the stream was empty.
func endOf(name, stream string) string {
	if stream == "" {
		return ""
	}
	end := strings.ToValidUTF8(stream[max(0, len(stream)-streamKept):], "")
	return "\nThe end of its " + name + ":\n" + strings.TrimSpace(end)
}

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
	if math.Abs(cost-printed) > 1e-12*cost { // which allows for a sum of floats
		return 0, fmt.Errorf("invalid cover: it costs %v, but the runner printed another cost", cost)
	}
	return cost, nil
}

// readCover reads columns counted from 1, between spaces or commas, each as often as it is chosen. It returns nil if there is no file.
func readCover(path string, in *scp.Instance) (scp.Cover, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, nil //nolint:nilerr // a cover is optional
	}
	columns, longest := in.Columns(), int64(in.Columns())
	for i := range int32(len(in.Question().Needs)) {
		longest += int64(in.Need(i))
	}
	if !info.Mode().IsRegular() || info.Size() > 1024+32*longest {
		return nil, errors.New("invalid cover: SCPLAB_COVER_FILE is not a plain file, or is far too long")
	}
	text, err := os.ReadFile(path)
	if err != nil {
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
