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
func (a Answer) Question() string { return Question(a.Source, a.Experiment.Rows, a.Experiment.Columns) }

// Question says what is asked of an instance with so many rows and columns, in the words of its source.
// Every view takes it from here, so that a file which was misread shows as the wrong question.
func Question(s store.Source, rows, columns int) string {
	clauses := []string{
		"The cover is chosen from " + the(columns, "", cmp.Or(s.Terms.Sets, "sets")),
		fmt.Sprintf("so that %s %s at least once", toCover(s, rows), cmp.Or(s.Terms.Demand, "is covered")),
	}
	if s.Terms.UnitCosts {
		clauses = append(clauses, "with every cost 1")
	} else if s.Terms.Costs != "" {
		clauses = append(clauses, "with costs from "+s.Terms.Costs)
	}
	question := strings.Join(clauses, ", ") + "."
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

// toCover names the elements that the instance has, and says so if the file has more.
func toCover(s store.Source, rows int) string {
	count, adjective := rows-len(s.Required), "" // the last rows only stand for required sets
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
		words += " (out of " + grouped(count+others) + ")"
	}
	return words
}

// the counts a plural, such as `values of "site"`.
func the(count int, adjective, plural string) string {
	if count != 1 {
		return "the " + grouped(count) + " " + adjective + plural
	}
	noun, rest := plural, ""
	if at := strings.Index(plural, " of "); at >= 0 {
		noun, rest = plural[:at], plural[at:]
	}
	return "the one " + adjective + strings.TrimSuffix(strings.Replace(noun, "vertices", "vertex", 1), "s") + rest
}

// grouped writes 2994 as 2,994.
func grouped(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func someSets(s store.Source, sets scp.Cover) string {
	names := make([]string, len(sets))
	for k, j := range sets {
		names[k] = wording.Name(s.ColumnNames, s.FirstNumber, j)
	}
	if s.ColumnNames != nil {
		return wording.Few(names, strconv.Quote)
	}
	return wording.Few(names, func(number string) string { return "set " + number })
}
