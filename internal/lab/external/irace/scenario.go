package irace

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/input"
)

// Scenario is what one of irace's scenario files asks for. Its paths are absolute, but for its own.
type Scenario struct {
	Path string
	// Flags are the flags of `scplab tune` that its options stand for, each with its value.
	Flags       [][2]string
	Train, Test []Instance
	// ExecDir is the runner's working folder. The two files may be "".
	ExecDir, ForbiddenFile, ConfigurationsFile string
	Digits                                     int     // or 0
	Bound                                      float64 // or 0
	Deterministic                              bool
	// Cmdline gives the runner's arguments, or is "" for the usual ones.
	Cmdline string
	// MaxTime is the budget in seconds, or 0 if that is a number of runs.
	MaxTime float64
	// Notes tell the user of each option that is not honoured.
	Notes []string
}

// scenarioReader reads options as typed values, and keeps the first error.
type scenarioReader struct {
	Scenario
	folder  string
	options map[string]assignment
	given   func(flag string) bool
	err     error
}

// ReadScenario reads a scenario file and its lists of instances. It passes over each option whose flag
// is given on the command line. Even with an error, the scenario has its notes.
func ReadScenario(path string, given func(flag string) bool) (Scenario, error) {
	r := &scenarioReader{Scenario: Scenario{Path: path}, options: map[string]assignment{}, given: given}
	text, err := input.ReadText(path)
	if err != nil {
		return r.Scenario, err
	}
	if r.folder, err = filepath.Abs(filepath.Dir(path)); err != nil {
		return r.Scenario, err
	}
	all, err := parseAssignments(text, r.folder)
	if err != nil {
		return r.Scenario, fault.Inputf("%s: %w", path, err)
	}
	for k, a := range all {
		if a.name == "targetCmdLine" { // as irace's user guide spells it in an example
			all[k].name = "targetCmdline"
		}
		r.options[all[k].name] = all[k]
	}
	if r.err = r.review(all); r.err == nil {
		r.readBudget()
		r.readNumbers()
		r.readFiles()
	}
	return r.Scenario, fault.Input(r.err)
}

func (r *scenarioReader) readBudget() {
	switch runs := cmp.Or(r.whole("maxExperiments", 1e6), r.whole("minExperiments", 1e6)); {
	case r.given("runs"):
	case runs > 0:
		r.flag("runs", strconv.Itoa(runs))
	case r.options["maxTime"].on():
		r.MaxTime = r.number("maxTime", 1e12)
	default:
		r.warn("%s sets no maxExperiments, so the race has the default of --runs", r.Path)
	}
	if r.options["maxTime"].on() && r.MaxTime == 0 {
		r.warn("%smaxTime is not honoured, since the race has a number of runs as its budget", r.at("maxTime"))
	}
}

func (r *scenarioReader) readNumbers() {
	if seed := r.options["seed"]; (seed.numeric || seed.on()) && !r.given("seed") {
		r.flag("seed", strconv.Itoa(r.whole("seed", math.MaxInt32)))
	}
	if !r.given("workers") { // irace does one run at a time unless it is told otherwise, and a runner may rely on that
		r.flag("workers", strconv.Itoa(max(1, r.whole("parallel", 4096))))
	}
	if seconds := r.number("targetRunnerTimeout", 1e9); seconds > 0 {
		r.flag("run-timeout", strconv.FormatFloat(seconds, 'f', -1, 64)+"s")
	}
	r.Digits, r.Deterministic, r.Bound = r.whole("digits", 15), r.whole("deterministic", 1) == 1, r.number("boundMax", 1e15)
	if digits := r.options["digits"]; digits.numeric && r.Digits == 0 {
		r.fail("digits", "must be at least 1: give whole numbers the type i")
	}
	if r.options["capping"].on() && r.Bound == 0 {
		r.fail("capping", "needs boundMax, the bound that the runner gets")
	}
}

func (r *scenarioReader) readFiles() {
	r.ExecDir = r.existing("execDir", ".", true)
	if !r.given("parameters") {
		r.flag("parameters", r.existing("parameterFile", "parameters.txt", false))
	}
	r.readCommand()
	r.ForbiddenFile, r.ConfigurationsFile = r.existing("forbiddenFile", "", false), r.existing("configurationsFile", "", false)
	if !r.given("train") {
		r.Train = r.instances("train", "Instances")
	}
	if !r.given("test") {
		r.Test = r.instances("test", "")
	}
}

func (r *scenarioReader) flag(name, value string) {
	if !r.given(name) {
		r.Flags = append(r.Flags, [2]string{name, value})
	}
}

// at begins a message about an option.
func (r *scenarioReader) at(name string) string {
	if a, ok := r.options[name]; ok {
		return fmt.Sprintf("%s: line %d: ", r.Path, a.line)
	}
	return r.Path + ": the default "
}

func (r *scenarioReader) warn(format string, args ...any) {
	r.Notes = append(r.Notes, "warning: "+fmt.Sprintf(format, args...))
}

func (r *scenarioReader) fail(name, format string, args ...any) {
	r.err = cmp.Or(r.err, fmt.Errorf("%s%s %s", r.at(name), name, fmt.Sprintf(format, args...)))
}

// number is 0 for an option that is not set. Like irace, it takes a number in quotes.
func (r *scenarioReader) number(name string, most float64) float64 {
	text := r.options[name].asText()
	if truth, err := strconv.ParseBool(text); text == "" || err == nil && !truth {
		return 0
	} else if truth {
		return 1
	}
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || !(number >= 0 && number <= most) {
		r.fail(name, "must be a number from 0 to %.0f, not %q", most, text)
		return 0
	}
	return number
}

func (r *scenarioReader) whole(name string, most float64) int {
	number := r.number(name, most)
	if math.Abs(number-math.Round(number)) > 1e-6 {
		r.fail(name, "must be a whole number, not %v", number)
	}
	return int(math.Round(number))
}

// existing returns the file or folder that an option names, or "" if it has no value and no default.
func (r *scenarioReader) existing(name, usual string, folder bool) string {
	path := cmp.Or(r.options[name].asText(), usual)
	if path == "" {
		return ""
	}
	path = within(r.folder, path)
	if info, err := os.Stat(path); err != nil || info.IsDir() != folder {
		r.fail(name, "names %s, but there is no such %s", path, map[bool]string{true: "folder", false: "file"}[folder])
	}
	return path
}

// within resolves a path from a folder, and a leading ~ as R does.
func within(folder, path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path+"/", "~/") {
		return filepath.Join(home, path[1:])
	}
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(folder, path)
}
