package published

import (
	"cmp"
	"fmt"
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

// column is one of a table. Its method is empty if the lines name theirs.
type column struct {
	heading, method string
	role            Role
	// unit is the seconds in one unit of a column of times.
	unit float64
}

var timeUnit = source.Pattern(`(ms|min|minutes|h|hours)$`)

// unitOf is the seconds in the unit that a heading of times ends in.
func unitOf(heading string) float64 {
	return map[string]float64{"": 1, "ms": 0.001, "min": 60, "minutes": 60, "h": 3600, "hours": 3600}[timeUnit().FindString(squeezed(heading))]
}

func (r *reader) columns(t table) ([]column, error) {
	long, group := t.headings.has(method) || t.groups.has(method), ""
	columns := make([]column, len(t.headings))
	for k, heading := range t.headings {
		c, word := column{heading: heading.text, role: roleOf(heading.text)}, heading.text
		if t.groups != nil {
			above := t.groups[k].text
			if group = cmp.Or(above, group); word == "" || word == above { // one heading over both lines
				c.heading, c.role, word, group = above, roleOf(above), above, ""
			}
		}
		switch above := roleOf(group); {
		case group != "" && above == "" && c.role != instance && c.role != method && c.role != bestKnown: // a method over its figures
			c.heading, c.method, c.role = group+" "+word, group, cmp.Or(c.role, unused)
		case (above.isFigure() || above == unused) && c.role == "": // a figure over its methods
			c.heading, c.method, c.role, word = group+" "+word, word, above, group
		case above == unused || above == seconds:
			c.heading, c.role = group+" "+word, unused
		case c.role == "" && (long || word == "" || t.holdsOnlyWords(k)):
			c.role = unused
		case c.role == "":
			c.method, c.role, word = split(word)
		}
		if c.role == seconds && c.method == "" && r.Method == "" && k > 0 && columns[k-1].method != "" {
			c.method = columns[k-1].method
			r.remark("times are taken for those of the method on their left", source.Quote(c.method))
		}
		if t.holds(k, Best) && t.holds(k, Mean) {
			return nil, source.ErrorAt(heading.line, "column %d puts best and mean costs on lines of their own: give each a column, as in \"GA best\" and \"GA mean\"", k+1)
		}
		c.unit = unitOf(word)
		columns[k] = c
	}
	if !slices.ContainsFunc(columns, func(c column) bool { return c.role == instance }) {
		k := slices.IndexFunc(columns, func(c column) bool { return c.role != method })
		if k < 0 || columns[k].role.isFigure() || columns[k].role == bestKnown {
			return nil, source.ErrorAt(t.headings[0].line, `no column is headed "instance"`)
		}
		columns[k] = column{heading: columns[k].heading, role: instance}
		r.notes.Add("column %d is taken for the instances' names", k+1)
	}
	if err := r.settle(columns, long); err != nil {
		return nil, source.ErrorAt(t.headings[0].line, "%w", err)
	}
	return columns, nil
}

// holds reports whether a column has a heading's word among its cells.
func (t table) holds(k int, role Role) bool {
	return slices.ContainsFunc(t.body, func(cells row) bool { return roleOf(cells[k].text) == role })
}

// holdsOnlyWords reports whether a column is one of remarks: it has words, and no digit anywhere.
func (t table) holdsOnlyWords(k int) bool {
	return !slices.ContainsFunc(t.body, func(cells row) bool { return strings.ContainsFunc(cells[k].text, unicode.IsDigit) }) &&
		slices.ContainsFunc(t.body, func(cells row) bool {
			return strings.ContainsFunc(cells[k].text, unicode.IsLetter) && !missing().MatchString(cells[k].text)
		})
}

// settle applies the options to the columns, and refuses two that hold the same.
func (r *reader) settle(columns []column, long bool) error {
	named := false
	for k := range columns {
		c := &columns[k]
		heading := source.Quote(c.heading)
		if c.role == someCost {
			if c.role = cmp.Or(r.Figure, Best); r.Figure == "" {
				r.remark("these are taken for best costs, which --figure mean changes", heading)
			}
		}
		switch {
		case c.role == unused && c.heading == "":
			r.remark("warning: columns without a heading are left out", fmt.Sprint("column ", k+1))
			continue
		case c.role == unused:
			r.remark("these are left out, since only best, mean, seconds and seeds are kept", heading)
			continue
		case c.role.isFigure() && c.method == "" && !long && r.Method == "":
			return fmt.Errorf(`the heading %s names no method: give --method NAME, add a column "method", or head it "BKS" if it has the best known costs`, heading)
		case c.role.isFigure() && c.method == "" && !long:
			c.method, named = r.Method, true
		case c.role == seconds && c.unit != 1:
			r.remark("these times are converted to seconds", heading)
		}
		if before := slices.IndexFunc(columns[:k], func(b column) bool { return b.role == c.role && b.method == c.method }); before >= 0 {
			return fmt.Errorf("both %s and %s seem to hold the %s: rename or remove one", source.Quote(columns[before].heading), heading, strings.TrimSpace(string(c.role)+" "+c.method))
		}
	}
	if r.Method != "" && !named {
		return fmt.Errorf("the table names its methods: leave out --method")
	}
	return nil
}
