package published

import (
	"slices"
	"strings"
	"unicode"

	"scplab/internal/input/source"
)

// Role is what a column holds.
type Role string

// The roles. Only the two costs can be asked for.
const (
	Best      Role = "best"
	Mean      Role = "mean"
	seconds   Role = "seconds"
	seeds     Role = "seeds"
	instance  Role = "instance"
	method    Role = "method"
	bestKnown Role = "best known"
	someCost  Role = "cost" // either of the two
	unused    Role = "unused"
	// Only runs and their traces have these.
	seed        Role = "seed"
	runNumber   Role = "run"
	evaluations Role = "evaluations"
	iteration   Role = "iteration"
	cover       Role = "cover"
	diversity   Role = "diversity"
)

func (r Role) isFigure() bool { return r == Best || r == Mean || r == seconds || r == seeds }

// headings are matched in lower case, without spaces and punctuation.
var headings = []struct {
	role    Role
	matches func(string) bool
}{
	{instance, whole(`(scp|test)?(inst|instances?|instancias?|instanz|problems?|problema|prob|datasets?|benchmarks?|files?)(name|id|no|number)?|name`)},
	{method, whole(`(methods?|m[eé]todo|algorithms?|algoritmo|alg|algo|approach|solver|(meta)?heur[ií]stica?|mh|technique|t[eé]cnica|variante?)(name)?`)},
	{bestKnown, whole(`[zf]?(opt|optimum|optimal|[oó]ptimo|bks|bkv|bk|bestknown|knownbest)(cost|value|solution|sol)?(value)?|[zf]\*|optbks|bksopt`)},
	{Best, whole(`[zf]?(best|min|minimum|mejor)(cost[eo]?|value|valor|found|sol|solution|soluci[oó]n|z|f|fit|fitness|obj|objective)?(sofar)?|(cost|fitness)(best|min)`)},
	{Mean, whole(`[zf]?(mean|avg|ave|aver|average|media|promedio)(cost|value|sol|solution|z)?`)},
	{seconds, whole(`(mean|avg|average)?(t|(total|exec|execution|running|elapsed|wall|cpu|run)?time|cpu|elapsed|duration|duraci[oó]n|tiempo(total|(de)?ejecuci[oó]n)?|seconds|segundos|secs?)(in|en)?(s|secs?|seconds|seg|segundos|ms|min|minutes|h|hours)?`)},
	{seeds, whole(`(n|no|numberof)?(seeds|runs|trials|repetitions)`)},
	{someCost, whole(`z|(final|total)?(cost[eo]?|fitness)(final|total)?|value|valor|result|resultado|(objective|obj)(function|value)?|(funci[oó]n)?objetivo|fo|fit|aptitud|sol|solution|soluci[oó]n`)},
	{seed, whole(`(random|rng)?seed|semilla`)},
	{runNumber, whole(`(n|no|nro|num|id)?(run|trial|rep|repetition|replicate|execution|corrida|ejecuci[oó]n|repetici[oó]n|r[eé]plica)(id|no|number)?`)},
	{evaluations, whole(`(n|no|num|numberof|total|function|fitness)?(evals?|evaluations?|evaluaciones)|n?fes?|nfev`)},
	{iteration, whole(`iter|iteration|iteraci[oó]n|gen|generation|generaci[oó]n|epoch|step`)},
	{cover, whole(`(best)?(cover|cobertura)|(chosen|selected)(sets|columns)?|(solution|binary)?vector`)},
	{diversity, whole(`div|diversity|diversidad`)},
	{unused, whole(`[mn]|mxn|rows|columns|cols|size|density%?|nonzeros|lb|lowerbound|[zf]?(worst|max|maximum|median)|sd|std|stdev|stddev|σ|hits|rank|` +
		`no|id|index|set|iterations|year|source|references?|notes?|comments?|%|%?(best|min|mean|avg|average)?(a?rpd|a?prd|gap|dev|deviation|error|percent|%)(best|min|mean|avg)?%?`)},
}

func whole(expression string) func(string) bool {
	pattern := source.Pattern(`^(?:` + expression + `)$`)
	return func(text string) bool { return pattern().MatchString(text) }
}

func squeezed(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' || r == '*' {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// roleOf is the role in a table of published results.
func roleOf(heading string) Role {
	role := anyRoleOf(heading)
	if slices.Contains([]Role{seed, runNumber, evaluations, iteration, cover, diversity}, role) {
		return unused
	}
	return role
}

// anyRoleOf is empty for a heading that is no known word, such as a method's name.
func anyRoleOf(heading string) Role {
	if len(heading) > 40 || source.IsNumber(heading) {
		return ""
	}
	word := squeezed(heading)
	for _, h := range headings {
		if h.matches(word) || h.matches(strings.TrimRight(word, "*")) {
			return h.role
		}
	}
	return ""
}

// split reads a heading such as "GA best", "GA_time (s)" or "Mean (GA)".
func split(heading string) (name string, role Role, word string) {
	const separators = " _.:-/(["
	fits := func(role Role) bool { return role.isFigure() || role == unused || role == someCost }
	for at, r := range heading {
		// A single letter is more likely a part of the name, as in "GA-M".
		if word = heading[at:]; strings.ContainsRune(separators, r) && at > 0 && fits(roleOf(word)) && (len(squeezed(word)) > 1 || strings.Contains(word, "%")) {
			return strings.TrimRight(heading[:at], separators), roleOf(word), word
		}
	}
	for at, r := range slices.Backward([]byte(heading)) {
		if word = heading[:at]; strings.IndexByte(" _:(", r) >= 0 && fits(roleOf(word)) && len(squeezed(word)) > 2 {
			return strings.Trim(heading[at:], " _:()"), roleOf(word), word
		}
	}
	return heading, someCost, ""
}

var timeUnit = source.Pattern(`(ms|min|minutes|h|hours)$`)

// unitOf is the seconds in the unit that a heading of times ends in.
func unitOf(heading string) float64 {
	return map[string]float64{"": 1, "ms": 0.001, "min": 60, "minutes": 60, "h": 3600, "hours": 3600}[timeUnit().FindString(squeezed(heading))]
}
