package find

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/input/catalog"
	"scplab/internal/wording"
	"scplab/store"
)

const unicostSuffix = "-unicost"

// problem names an instance. It gets the name of a published instance only if it has
// that instance's content, whatever its file is called.
func (f Finder) problem(in *scp.Instance, source store.Source) *store.Problem {
	if f.Options.Unicost {
		source.Rounding, source.Terms.Costs, source.Terms.UnitCosts = 0, "", true
		if in = in.Unicost(); !strings.HasSuffix(source.Name, unicostSuffix) {
			source.Name += unicostSuffix
		}
	}
	source.Name += f.questionSuffix(in)
	p := &store.Problem{Instance: in, Name: source.Name, Source: source}
	if entry, ok := catalog.ByHash(in.Hash()); ok {
		p.Name, p.BestKnown = entry.Name, entry.BestKnown
	} else if entry, ok := catalog.ByName(p.Name); ok && (!entry.Is(in) || !in.Plain()) || p.Name == catalog.DemoName && source.Layout != "generated" {
		p.Name = store.DistinctName(p.Name, in.Hash())
		f.Say(fmt.Sprintf("this is not the known instance %s, so it is called %s", source.Name, p.Name))
	} else if ok && f.Options.Costs == "" { // it is known by its name and its size
		p.BestKnown = entry.BestKnown
	}
	return p
}

// onlySuffix keeps the name of a part apart from that of the whole, and so from the whole's best known cost.
func onlySuffix(source store.Source) string {
	return wording.Suffix("-only-", slices.Concat(source.RowNames, source.LeftOut), "element")
}

// questionSuffix says in a name what the flags have asked. A flag that changes nothing leaves no trace.
func (f Finder) questionSuffix(in *scp.Instance) (suffix string) {
	flags, q := f.Options.Question, in.Question()
	if q.Needs != nil && flags.Need+flags.NeedColumn != "" {
		suffix += wording.Suffix("-need-", []string{flags.Need + flags.NeedColumn}, "column")
	}
	if q.Needs != nil && q.Copies != nil && flags.Copies != "" {
		suffix += "-copies-" + strings.ToLower(flags.Copies)
	}
	if flags.Exactly {
		suffix += "-exactly"
	}
	if q.Weights.Units != nil && flags.WeightColumn != "" {
		suffix += wording.Suffix("-by-", []string{flags.WeightColumn}, "column")
	}
	if flags.Limited() {
		suffix += limitSuffix(q.Limit)
	}
	return suffix
}

func limitSuffix(l scp.Limit) string {
	if l.Kind == "" {
		return ""
	}
	return "-" + string(l.Kind) + "-" + strconv.FormatFloat(l.Amount, 'f', -1, 64)
}
