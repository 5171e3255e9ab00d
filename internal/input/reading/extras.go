package reading

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// Extra is a column, a line or a key that a reading gives no role.
type Extra struct {
	// Kind is "column", "line" or "key".
	Kind, Heading string
	// Cells are its values, each at least once.
	Cells []string
	// Of names the element of each cell, if the file does.
	Of []string
	// Need holds if its place says that it holds needs, whatever its heading.
	Need bool
}

func (e Extra) String() string { return fmt.Sprintf("the %s %s", e.Kind, source.Quote(e.Heading)) }

// Apart reports whether a flag takes a heading out of the sets, elements and costs: to ignore it, or for the needs or the weights.
func Apart(heading string, options source.Options) bool {
	return HasRole(heading, options) || slices.ContainsFunc(options.Ignore, func(flag string) bool { return words.Same(heading, flag) })
}

// CheckIgnored is an error if --ignore-column names none of a file's headings or keys, and there is no second file to have it.
func CheckIgnored(headings []string, options source.Options) error {
	for _, flag := range options.Ignore {
		if !options.HasSideFile() && !slices.ContainsFunc(headings, func(heading string) bool { return words.Same(heading, flag) }) {
			return fmt.Errorf("--ignore-column %s: nothing in the file has that heading.%s", source.Quote(flag), strings.TrimSuffix(fault.Suggest(flag, headings), "."))
		}
	}
	return nil
}

var (
	atLeast     = []string{">=", "≥", "=>", "g", "ge", "geq", "at least"}
	otherSenses = []string{"=", "==", "<=", "≤", "=<"}
)

// Filled returns the cells that have a value.
func (e Extra) Filled() []string { return slices.DeleteFunc(slices.Clone(e.Cells), source.IsMissing) }

// Plain reports whether an extra says only what plain covering asks anyway: the sign ≥, or a need of 1, throughout.
func (e Extra) Plain() bool {
	cells := e.Filled()
	return len(cells) > 0 && (seq.All(cells, func(cell string) bool { return slices.Contains(atLeast[:3], cell) }) ||
		words.Is(e.Heading, words.Sense) && seq.All(cells, func(cell string) bool { return slices.Contains(atLeast, strings.ToLower(cell)) }) ||
		e.saysNeed() && !slices.ContainsFunc(cells, func(cell string) bool { n, whole := source.ParseWhole(cell); return !whole || n != 1 }))
}

func (e Extra) saysNeed() bool {
	if e.Need || strings.HasPrefix(e.Heading, ">=") || strings.HasPrefix(e.Heading, "≥") {
		return true
	}
	return words.Is(e.Heading, words.Need, words.Demand) ||
		words.Hints(e.Heading, words.Need, words.Demand, words.Amount) && !words.Names(e.Heading) && !words.Hints(e.Heading, words.Cost, words.Distance)
}

// Asks says how an extra may change the question, in words that follow its name. It is empty if it cannot.
// The first cases go by words alone. The rest need most cells to be numbers, since text under "demand" names places.
func (e Extra) Asks(options source.Options) string {
	cells := e.Filled()
	numbers := seq.Count(cells, source.IsAmount)
	switch {
	case len(cells) == 0 || e.Plain() || Apart(e.Heading, options):
		return ""
	case words.Is(e.Heading, words.Sense) && e.Kind == "key" && len(cells) == 1 && !slices.Contains([]string{"false", "0", "min", "minimize", "minimise"}, strings.ToLower(cells[0])),
		words.Hints(e.Heading, words.Sense) && len(e.Cells) > 1,
		slices.ContainsFunc(cells, func(cell string) bool { return slices.Contains(otherSenses, cell) }):
		return "may ask that some elements be covered exactly, or at most, so often"
	case e.Kind == "key" && len(cells) == 1 && words.Is(e.Heading, words.Task) && words.Hints(cells[0], words.Task):
		return "says " + source.Quote(cells[0])
	case numbers == 0 && len(e.Heading) > len("min") && (e.Kind == "key" && words.Is(e.Heading, words.Need) || words.Is(e.Heading, words.Limit)) &&
		slices.ContainsFunc(cells, func(cell string) bool { return !strings.EqualFold(cell, "false") }):
		return "may say what must, or must not, be chosen or covered"
	case 2*numbers <= len(cells):
		return ""
	case e.Kind == "key" && (words.Is(e.Heading, words.Limit) || e.Heading == "B" && len(cells) == 1) || words.Hints(e.Heading, words.Limit) || len(e.Heading) > 1 && words.Is(e.Heading, words.Limit):
		return "may limit the sets that can be chosen"
	case words.Hints(e.Heading, words.Gain) && !words.Hints(e.Heading, words.Cost) && !words.Names(e.Heading):
		return "may ask for the greatest gain"
	case words.Hints(e.Heading, words.Crowd) && !words.Names(e.Heading) && options.Radius == "" && !slices.ContainsFunc(cells, IsMany):
	case !e.saysNeed():
		return ""
	case words.Hints(e.Heading, words.Amount):
		return "may say how much a set gives to an element"
	case options.Radius != "" && words.Hints(e.Heading, words.Demand) && !words.Hints(e.Heading, words.Need): // the people at a place
		return ""
	}
	return "may say how often each element must be covered"
}

// IsMany reports whether a cell is too large to be a need, or is no whole number. Such a column is rather a population.
func IsMany(cell string) bool {
	n, whole := source.ParseWhole(cell)
	return !whole || n > 100
}

// QuestionError refuses a file that may ask more than a plain cover.
type QuestionError struct{ Causes []string }

func (e *QuestionError) Error() string {
	return strings.Join(e.Causes, ", and ") + ", and scplab does not guess what it asks"
}

// NoPart is the condition of the advice to leave extras out.
const NoPart = "that plays no part"

// CheckExtras is an error if any of a reading's extras may change the question.
func CheckExtras(extras []Extra, options source.Options) error {
	var causes []string
	var ignore []source.Flag
	var asking []Extra
	for _, e := range extras {
		if asks := e.Asks(options); asks != "" && !e.Answered(options) {
			causes, ignore = append(causes, e.String()+" "+asks), append(ignore, source.IgnoreFlag.Is(e.Heading))
			asking = append(asking, e)
		}
	}
	if causes == nil {
		return nil
	}
	return source.Advise(&QuestionError{causes}, append(roleAdvice(asking, options), source.If(NoPart, ignore...))...)
}
