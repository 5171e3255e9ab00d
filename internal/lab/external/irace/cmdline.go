package irace

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"

	"scplab/internal/wording"

	"al.essio.dev/pkg/shellescape"
)

const (
	// RunnerMark stands for the runner's path in a command line.
	RunnerMark   = "{targetRunner}"
	switchesMark = "{targetRunnerArgs}"
	usualCmdline = "{configurationID} {instanceID} {seed} {instance} {bound} " + switchesMark
)

var marks = regexp.MustCompile(`\{[A-Za-z]+\}`)

// Call is what fills the marks of a command line, such as {seed}, for one run. Bound may be "".
type Call struct {
	Runner, Configuration, InstanceID, Seed, Bound string
	// Instance is its path, and any words that follow it.
	Instance, Switches []string
}

func (c Call) words() map[string][]string {
	return map[string][]string{
		RunnerMark: {c.Runner}, "{configurationID}": {c.Configuration}, "{instanceID}": {c.InstanceID}, "{seed}": {c.Seed},
		"{instance}": c.Instance, "{bound}": strings.Fields(c.Bound), switchesMark: c.Switches,
	}
}

// Arguments fills in a targetCmdline, or irace's usual one for "". Only the command line is split, and never what fills it.
func (c Call) Arguments(cmdline string) []string {
	var standIns []string
	filling := c.words()
	words, _ := wording.ShellWords(marks.ReplaceAllStringFunc(cmp.Or(cmdline, usualCmdline), func(mark string) string {
		var names []string
		for _, word := range filling[mark] {
			name := fmt.Sprint("\x00", len(standIns), "\x00") // no argument can hold a NUL
			names, standIns = append(names, name), append(standIns, name, word)
		}
		return strings.Join(names, " ")
	}))
	fill := strings.NewReplacer(standIns...)
	for k := range words {
		words[k] = fill.Replace(words[k])
	}
	return words
}

// readCommand reads the runner and the way to call it. All that comes before the runner
// goes into --launcher, which is not stored, so that no database can choose what is executed.
func (r *scenarioReader) readCommand() {
	launcher, option := r.options["targetRunnerLauncher"].asText(), "targetCmdline"
	cmdline := cmp.Or(r.options[option].asText(), usualCmdline)
	if around := r.options["targetRunnerLauncherArgs"].asText(); around != "" && (launcher != "" || r.given("launcher")) {
		if cmdline == usualCmdline {
			option = "targetRunnerLauncherArgs"
		}
		cmdline = strings.ReplaceAll(around, switchesMark, cmdline)
	}
	if r.given("runner") {
		if launcher != "" || cmdline != usualCmdline {
			r.warn("%s: --runner replaces the whole call, so the scenario's launcher and targetCmdline are not honoured", r.Path)
		}
		return
	}
	r.flag("runner", r.program("targetRunner", "target-runner"))
	r.checkCmdline(option, cmdline)
	if launcher != "" || r.given("launcher") {
		var before string
		if before, cmdline = cutAfterRunner(cmdline); marks.MatchString(strings.ReplaceAll(before, RunnerMark, "")) {
			r.fail(option, "must have %s before its other marks, and in a word apart from them", RunnerMark)
		}
		if !r.given("launcher") {
			r.flag("launcher", strings.TrimSpace(shellescape.Quote(r.program("targetRunnerLauncher", ""))+" "+before))
		}
	}
	if cmdline = strings.TrimSpace(cmdline); cmdline != usualCmdline {
		r.Cmdline = cmdline
	}
}

func (r *scenarioReader) checkCmdline(option, cmdline string) {
	if _, closed := wording.ShellWords(cmdline); !closed {
		r.fail(option, "has a quote that is not closed")
	}
	for _, mark := range marks.FindAllString(cmdline, -1) {
		if _, known := (Call{}).words()[mark]; !known {
			r.fail(option, "has %s, which is none of %s %s", mark, RunnerMark, usualCmdline)
		}
	}
	if !strings.Contains(cmdline, switchesMark) {
		r.fail(option, "lacks %s, so the runner would get no parameters", switchesMark)
	}
}

// cutAfterRunner cuts a command line after the word that names the runner, if it has one.
func cutAfterRunner(cmdline string) (before, after string) {
	for k, char := range cmdline + " " {
		if before = cmdline[:k]; char == ' ' && strings.Contains(before, RunnerMark) {
			if _, closed := wording.ShellWords(before); closed {
				return before, cmdline[k:]
			}
		}
	}
	return "", cmdline
}

// program returns the file that an option names, or else the program of that name on the PATH.
func (r *scenarioReader) program(option, usual string) string {
	name := cmp.Or(r.options[option].asText(), usual)
	if info, err := os.Stat(within(r.folder, name)); (err != nil || info.IsDir()) && !strings.ContainsAny(name, `/\`) {
		path, err := exec.LookPath(name)
		if err != nil {
			r.fail(option, "names %s, but there is no such file beside the scenario or on the PATH", name)
		}
		return path
	}
	return r.existing(option, usual, false)
}
