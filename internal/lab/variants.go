package lab

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"scplab/internal/fault"
	"scplab/store"
)

// GeneValues is an axis of a grid: each of its values pins the gene in an experiment of its own.
type GeneValues struct {
	Name   string
	Values []string
}

// checkVariants finds what is wrong with a request's grid, label or single mode, before any instance is read.
func (r Request) checkVariants() error {
	for _, axis := range r.Grid {
		if slices.ContainsFunc(r.Genes, func(g GeneRange) bool { return g.Name == axis.Name }) {
			return fault.Inputf("both --gene and --grid give %s: leave one of them out", axis.Name)
		}
	}
	onlySingle := len(r.Modes) > 0 && !slices.ContainsFunc(r.Modes, func(m store.Mode) bool { return m != store.Single })
	if onlySingle && (r.Population > 0 || r.Generations > 0) {
		return fault.Inputf("--population and --generations are those of scplab's genetic algorithm, which single mode does not use. " +
			"Its budget is --evaluations or --time-limit, and a solver's own population is a --gene")
	} else if r.Runner != nil && r.Runner.Parameters == "" && !onlySingle {
		return fault.Inputf("--runner needs --parameters FILE, except with --mode single")
	} else if r.Label != "" {
		return CheckLabel(r.Label)
	}
	return nil
}

// CheckLabel refuses a label that no table could show.
func CheckLabel(label string) error {
	const longest = 100
	if strings.TrimSpace(label) != label || label == "" || !utf8.ValidString(label) || strings.ContainsFunc(label, unicode.IsControl) || utf8.RuneCountInString(label) > longest {
		return fault.Inputf("a label is one line of at most %d characters, with no space at its ends, not %.120q", longest, label)
	}
	return nil
}

// gridPoints returns the request once for each combination of the grid's values, with those among its genes.
func (r Request) gridPoints() []Request {
	points := []Request{r}
	for _, axis := range r.Grid {
		var finer []Request
		for _, point := range points {
			genes := slices.Clip(point.Genes)
			for _, value := range axis.Values {
				point.Genes = append(genes, GeneRange{axis.Name, value})
				finer = append(finer, point)
			}
		}
		points = finer
	}
	return points
}

// inItsMode clears the settings of the genetic algorithm that a plan's mode does not use, so that they do not split its identity.
// Shared has the words of its options, without the rates of crossover and mutation.
func (p Plan) inItsMode(shared label) Plan {
	if p.Mode != store.Control {
		p.Breeding = ""
	} else if p.Breeding != "" {
		p.Options = strings.TrimSpace(p.Options + " breeding=" + string(p.Breeding))
	}
	if p.Mode == store.Single {
		p.Population, p.Generations, p.PXover, p.PMut = 1, 1, defaultRate, defaultRate
		if p.chosen.population { // only the first such word goes: a solver may have a gene that is also called population
			if k := slices.Index(shared, p.chosen.label[0]); k >= 0 {
				shared = slices.Delete(slices.Clone(shared), k, k+1)
			}
		}
		p.Options = strings.Join(shared, " ")
	}
	return p
}

var placeholder = regexp.MustCompile(`\{[\w.]+\}`)

// label gives each plan the request's label, with its own values in it.
func (r Request) label(plans []Plan) (err error) {
	for k := range plans {
		p := &plans[k]
		p.Label = placeholder.ReplaceAllStringFunc(r.Label, func(braced string) string {
			name := strings.Trim(braced, "{}")
			switch at := geneIndex(p.Genes, name); {
			case at >= 0 && (p.Mode == store.Single || p.Mode == store.Fixed):
				return p.Genes[at].Format(p.Genes[at].Default)
			case at >= 0 && slices.Contains(p.chosen.genes, name):
				return RangeOf(p.Genes[at])
			case at >= 0:
				err = fault.Inputf("--label has %s, but that gene varies in %s mode: pin it with --gene or --grid", braced, p.Mode)
			case name == "solver":
				return p.Solver
			case name == "mode":
				return string(p.Mode)
			default:
				err = fault.Inputf("--label has %s, which is no gene of %s, nor {solver} or {mode}", braced, p.Solver)
			}
			return braced
		})
	}
	return err
}
