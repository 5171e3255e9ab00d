package irace

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"scplab/internal/fault"
)

// The options of irace 3 and 4 that a race honours, and those that only steer irace's own method or its logs.
var (
	honoured = strings.Fields(`parameterFile targetRunner execDir trainInstancesDir trainInstancesFile testInstancesDir testInstancesFile
		configurationsFile forbiddenFile maxExperiments minExperiments seed parallel digits deterministic boundMax targetRunnerTimeout
		maxTime targetRunnerLauncher targetRunnerLauncherArgs targetCmdline`)
	idle = strings.Fields(`scenarioFile logFile quiet debugLevel sampleInstances testNbElites testIterationElites testType firstTest eachTest
		blockSize budgetEstimation minMeasurableTime loadBalancing softRestart softRestartThreshold elitist elitistNewInstances elitistLimit
		cappingType cappingAfterFirstTest boundType boundDigits boundAsTimeout postselection nbIterations nbExperimentsPerIteration
		minNbSurvival nbConfigurations mu confidence targetRunnerData`)
)

// refusal is why an option that changes what is asked cannot be honoured.
type refusal struct {
	reason string
	// fatal means that going on would give a wrong result, unless the command line has this flag.
	fatal  bool
	unless string
	// usual is irace's default, if that is not empty or 0.
	usual string
}

var refused = map[string]refusal{
	"capping":             {reason: "no run is cut short, so each gets the whole boundMax"},
	"mpi":                 {reason: "the runs stay on this machine"},
	"recoveryFile":        {reason: "scplab cannot read irace's logs; repeating the command continues a race"},
	"targetRunnerRetries": {reason: "a failed run is not repeated, and counts against its setting"},

	"targetEvaluator":      {fatal: true, reason: "the cost is what the runner prints, so make it print the evaluator's"},
	"repairConfiguration":  {fatal: true, reason: "settings would be run unrepaired; repair them in the runner, or rule them out under [forbidden]"},
	"batchmode":            {fatal: true, reason: "the runner must print a cost, and not submit a job"},
	"targetRunnerParallel": {fatal: true, reason: "scplab calls the runner itself"},
	"boundPar":             {fatal: true, usual: "1", reason: "a run that reaches its bound is not penalised, so let the runner print the penalised cost"},
	"forbiddenExps":        {fatal: true, reason: "put the rules under [forbidden] in the parameter file"},
	"initConfigurations":   {fatal: true, reason: "put them in a configurationsFile"},
	"parameters":           {fatal: true, unless: "parameters", reason: "put them in a parameterFile"},
	"instances":            {fatal: true, unless: "train", reason: "list them in a trainInstancesFile"},
	"testInstances":        {fatal: true, unless: "test", reason: "list them in a testInstancesFile"},
	"aclib":                {fatal: true, unless: "runner", reason: "the runner gets irace's usual arguments, so give --runner a script that takes those"},
}

// on reports whether a value asks for anything.
func (v value) on() bool { return !v.missing && v.asText() != "" && v.asText() != "0" }

// review notes each option that is not honoured. Its error names all those that rule a race out.
func (r *scenarioReader) review(all []assignment) error {
	var ignored []string
	var fatal []error
	for _, a := range all {
		why, isRefused := refused[a.name]
		switch {
		case a != r.options[a.name], strings.HasPrefix(a.name, "."), slices.Contains(honoured, a.name): // a dot marks the user's own variable
		case slices.Contains(idle, a.name):
			ignored = append(ignored, a.name)
		case !isRefused:
			known := slices.Concat(honoured, idle, slices.Sorted(maps.Keys(refused)))
			r.warn("%s%s is not an option of irace, and is ignored.%s", r.at(a.name), a.name, fault.Suggest(a.name, known))
		case !a.on() || a.asText() == why.usual:
		case why.fatal && (why.unless == "" || !r.given(why.unless)):
			fatal = append(fatal, fmt.Errorf("%s%s cannot be honoured: %s", r.at(a.name), a.name, why.reason))
		default:
			r.warn("%s%s is not honoured: %s", r.at(a.name), a.name, why.reason)
		}
	}
	if len(ignored) > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("%s: these only steer irace's own method or logs, and have no effect: %s", r.Path, strings.Join(ignored, ", ")))
	}
	return errors.Join(fatal...)
}
