package answer

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/wording"
	"scplab/store"
)

// Question restates what the cover answers.
func (a Answer) Question() string {
	return Question(a.Source, a.Experiment.Asked, a.Experiment.Rows, a.Experiment.Columns)
}

// Question says what is asked of an instance with so many rows and columns, in the words of its source. Asked is nil if it is plain.
// Every view takes it from here, so that a file which was misread shows as the wrong question.
func Question(s store.Source, asked *store.Asked, rows, columns int) string {
	from := "The cover is chosen from " + the(columns, "", cmp.Or(s.Terms.Sets, "sets"))
	demand := fmt.Sprintf("%s %s %s", toCover(s, elements(s, asked == nil, rows)), cmp.Or(s.Terms.Demand, "is covered"), howOften(s, asked, rows))
	costs := ""
	if s.Terms.UnitCosts {
		costs = ", with every cost 1"
	} else if s.Terms.Costs != "" {
		costs = ", with costs from " + s.Terms.Costs
	}
	question := from + ", so that " + demand + costs + "."
	if asked != nil && asked.Limit != "" {
		question = fmt.Sprintf("%s%s. %s. Ideally, %s.%s", from, costs, limit(asked), demand, worth(s, asked))
	}
	question += copies(asked)
	var wishes []string
	if len(s.Required) > 0 {
		wishes = append(wishes, "must include "+someSets(s, s.Required))
	}
	if len(s.Forbidden) > 0 {
		wishes = append(wishes, "must not include "+someSets(s, s.Forbidden))
	}
	if wishes != nil {
		question += " It " + strings.Join(wishes, ", and ") + "."
	}
	return question
}

// howOften says what the elements need.
func howOften(s store.Source, asked *store.Asked, rows int) string {
	if asked == nil {
		return "at least once"
	}
	words := "at least "
	if asked.Exact == rows {
		words = "exactly "
	}
	if asked.LeastNeed == asked.MostNeed {
		words += times(asked.MostNeed)
	} else {
		words += fmt.Sprintf("as often as it needs (%s to %s times", wording.Grouped(int(asked.LeastNeed)), wording.Grouped(int(asked.MostNeed)))
		if s.Terms.Needs != "" {
			words += ", from " + s.Terms.Needs
		}
		words += ")"
	}
	if asked.Capped > 0 && asked.Exact < rows {
		words += fmt.Sprintf(", with an upper limit for %s of them", wording.Grouped(asked.Capped))
	}
	return words
}

func times(n int32) string {
	if n == 1 {
		return "once"
	}
	return wording.Grouped(int(n)) + " times"
}

func limit(asked *store.Asked) string {
	switch asked.Limit {
	case scp.MaxSets:
		return fmt.Sprintf("It may have at most %s, and is to cover as much as possible", wording.Count(int(asked.Amount), "set"))
	case scp.Budget:
		return fmt.Sprintf("It may spend at most %s, and is to cover as much as possible", amount(asked.Amount))
	default:
		return fmt.Sprintf("It is to cover at least %s%% at the least cost", amount(asked.Amount))
	}
}

// worth says how what is covered is measured.
func worth(s store.Source, asked *store.Asked) string {
	what := "Each element that is covered"
	if asked.MostNeed > 1 {
		what = "Each unit of need that is met"
	}
	if !asked.Weighted {
		return " " + what + " counts 1."
	}
	return fmt.Sprintf(" %s counts with its weight from %s.", what, cmp.Or(s.Terms.Weights, "the file"))
}

// copies says how often a set may be chosen, where that can matter.
func copies(asked *store.Asked) string {
	switch {
	case asked == nil || asked.MostNeed <= 1:
		return ""
	case asked.MostCopies <= 1:
		return " A set may be chosen only once."
	case asked.LeastCopies == scp.Any:
		return " A set may be chosen any number of times."
	case asked.LeastCopies == asked.MostCopies:
		return " A set may be chosen up to " + times(asked.MostCopies) + "."
	}
	return " Each set has its own limit on how often it may be chosen."
}

// toCover names the elements that the instance has, and says so if the file has more.
func toCover(s store.Source, count int) string {
	adjective := ""
	if s.Unwanted > 0 {
		adjective = "wanted "
	}
	words := the(count, adjective, cmp.Or(s.Terms.Elements, "elements"))
	if count > 1 {
		words = "each of " + words
	}
	if len(s.LeftOut) > 0 {
		words += " that can be covered"
	}
	if others := s.Unwanted + len(s.LeftOut); others > 0 {
		words += " (out of " + wording.Grouped(count+others) + ")"
	}
	return words
}

// the counts a plural, such as `values of "site"`.
func the(count int, adjective, plural string) string {
	if count != 1 {
		return "the " + wording.Grouped(count) + " " + adjective + plural
	}
	noun, rest := plural, ""
	if at := strings.Index(plural, " of "); at >= 0 {
		noun, rest = plural[:at], plural[at:]
	}
	return "the one " + adjective + strings.TrimSuffix(strings.Replace(noun, "vertices", "vertex", 1), "s") + rest
}

func someSets(s store.Source, sets scp.Cover) string {
	names := wording.Names(s.ColumnNames, s.FirstNumber, sets)
	if s.ColumnNames != nil {
		return wording.Few(names, strconv.Quote)
	}
	return wording.Few(names, func(number string) string { return "set " + number })
}
