package reading

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// HasRole reports whether --need-column or --weight-column names a heading, and means the one in this file.
func HasRole(heading string, options source.Options) bool {
	own := OwnRoles(options)
	return words.Same(heading, own.NeedColumn) || words.Same(heading, own.WeightColumn)
}

// OwnRoles leaves out the flags whose columns are in the table of elements.
func OwnRoles(options source.Options) source.Question {
	q := options.Question
	if table := options.ElementTable; table != nil {
		for _, flag := range []*string{&q.NeedColumn, &q.WeightColumn} {
			if strings.Trim(*flag, source.Digits) == "" || slices.ContainsFunc(table.Headings, func(heading string) bool { return words.Same(heading, *flag) }) {
				*flag = ""
			}
		}
	}
	return q
}

// Answered reports whether the user has given the flag that an extra stands for. That overrules the file.
func (e Extra) Answered(options source.Options) bool {
	return slices.ContainsFunc(e.settings(), func(a source.Advice) bool { return options.Has(a.Flags[0].Name) })
}

// settings are the flags that an extra with one value throughout may stand for, as "budget": 11 does.
func (e Extra) settings() []source.Advice {
	cells := e.Filled()
	if len(cells) == 0 || slices.ContainsFunc(cells, func(cell string) bool { return cell != cells[0] }) {
		return nil
	}
	value, heading := cells[0], strings.ToLower(e.Heading)
	offer := func(condition string, flag source.FlagName) source.Advice {
		return source.If(condition, flag.Is(value))
	}
	says := func(text string, parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(strings.ToLower(text), part) })
	}
	need := offer("each element needs that many sets", source.NeedFlag)
	switch {
	case slices.Contains([]string{"=", "==", "e", "eq"}, strings.ToLower(value)), says(value, "partition", "exact", "equal"),
		says(heading, "partition", "exact", "equal") && slices.Contains([]string{"true", "1", "yes"}, strings.ToLower(value)):
		return []source.Advice{source.If("no element may be covered more often than it needs", source.ExactlyFlag.Is(""))}
	case !source.IsNumber(value):
		return nil
	case e.saysNeed():
		return []source.Advice{need}
	case says(heading, "copies", "upper"):
		return []source.Advice{offer("a set may be chosen that often", source.CopiesFlag)}
	case says(heading, "coverage"):
		if d, err := source.ParseDecimal(value); err == nil && d.Float64() <= 1 {
			value = fmt.Sprintf("%.12g", 100*d.Float64())
		}
		value += "%"
		return []source.Advice{offer("that share is enough", source.ShareFlag)}
	case says(heading, "forbid", "conflict", "mandatory", "forced", "preselect", "must", "locked"):
		return nil
	}
	budget, sets := offer("the sets may cost that much together", source.BudgetFlag), offer("at most that many sets may be chosen", source.MaxSetsFlag)
	switch {
	case words.Hints(heading, words.Limit) || heading == "b" || says(heading, "cost", "total"):
		return []source.Advice{budget}
	case heading == "k":
		return []source.Advice{sets, need}
	case heading == "limit":
		return []source.Advice{sets, budget}
	case words.Is(heading, words.Limit):
		return []source.Advice{sets}
	}
	return nil
}

// offers lead to the questions that an extra may ask, the likeliest first.
func (e Extra) offers(options source.Options) []source.Advice {
	offers := e.settings()
	if offers != nil && (e.Kind == "key" || !e.saysNeed()) {
		return offers
	} else if offers = nil; words.Hints(e.Heading, words.Limit, words.Amount, words.Sense) {
		return nil
	}
	if options.NeedColumn+options.Need == "" && !words.Hints(e.Heading, words.Gain) {
		offers = append(offers, source.If(source.Quote(e.Heading)+" is how many sets each element needs", source.NeedColumnFlag.Is(e.Heading)))
	}
	if options.WeightColumn == "" && (words.Hints(e.Heading, words.Demand, words.Crowd, words.Gain) || offers == nil) {
		worth := source.If(source.Quote(e.Heading)+" is what each element is worth", source.WeightColumnFlag.Is(e.Heading))
		if !options.Limited() {
			worth.If, worth.Flags = worth.If+", and you want the most that K sets can cover", append(worth.Flags, source.AnyMaxSets)
		}
		offers = append(offers, worth)
	}
	return offers
}

// mostOffers leaves room in a message for the advice to leave the extras out.
const mostOffers = 3

// roleAdvice offers roles for some extras. Each piece of advice has a flag for every one of them,
// since the file would still be refused if one were left without.
func roleAdvice(extras []Extra, options source.Options) (advice []source.Advice) {
	for first, e := range extras[:min(len(extras), mostOffers)] {
		for _, offer := range e.offers(options) {
			for k, other := range extras {
				if k == first {
					continue
				}
				more := other.offers(options.With(offer.Flags...))
				more = slices.DeleteFunc(more, func(a source.Advice) bool { return options.With(offer.Flags...).Has(a.Flags[0].Name) })
				next := append(more, source.If(other.String()+" plays no part", source.IgnoreFlag.Is(other.Heading)))[0]
				offer = source.If(offer.If+" and "+next.If, slices.Concat(offer.Flags, next.Flags)...)
			}
			if len(offer.Flags) > 1 && offer.Flags[1] == source.AnyMaxSets && options.With(offer.Flags[2:]...).Limited() {
				continue // the same is offered with the file's own limit
			}
			if !slices.ContainsFunc(advice, func(a source.Advice) bool { return sameFlags(a.Flags, offer.Flags) }) {
				advice = append(advice, offer)
			}
		}
	}
	return advice[:min(len(advice), mostOffers)]
}

func sameFlags(a, b []source.Flag) bool {
	return len(a) == len(b) && seq.All(a, func(f source.Flag) bool { return slices.Contains(b, f) })
}
