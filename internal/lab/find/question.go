package find

import (
	"fmt"
	"slices"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/models"
	"scplab/store"
)

// built returns the problem of an instance that was not read under the user's flags, and so has yet to obey --only and the question.
func (f Finder) built(in *scp.Instance, source store.Source) (*store.Problem, error) {
	if o := f.Options; o.Sites+o.Coordinates+string(o.Problem) != "" || o.Radius != "" && source.Places != nil {
		return nil, fault.Inputf("--problem, --radius, --sites and --coordinates say how a file is read, and cannot change the instance %s: give the file", source.Name)
	} else if o.Radius+o.Costs+o.CostColumn != "" || o.Transpose { // they may be meant for the other files of the command
		f.Say(fmt.Sprintf("warning: %s is no file, so --radius, --costs, --cost-column and --transpose do not change it", source.Name))
	}
	asks := f.Options.Question != input.Question{}
	if !f.Options.Only.Given() && !asks {
		return f.problem(in, source), nil
	}
	// Only a model's file tells which rows stand for fixed variables.
	changed := len(source.Required)+len(source.Forbidden) > 0 || slices.ContainsFunc(source.RowNames, models.MayFix)
	switch {
	case f.Options.Only.Given() && (changed || len(source.LeftOut) > 0):
		return nil, fault.Inputf("--only cannot be applied to the stored %s, whose elements may not be those of its file: give the file", source.Name)
	case asks && (changed || source.TooDear != nil):
		return nil, fault.Inputf("another question cannot be asked of the stored %s, in which some sets are required, forbidden or set aside: give the file", source.Name)
	case f.Options.Budget != "" && source.Rounding > 0 && !f.Options.Unicost:
		f.Say(fmt.Sprintf("warning: the costs of %s were rounded, and the budget is judged on those: a choice may really cost up to %.2g more", source.Name, source.Rounding))
	}
	file, err := input.Ask(AsFile(in, source), f.Options)
	if err != nil {
		return nil, err
	}
	for _, note := range file.Notes {
		f.Say(source.Name + ": " + note)
	}
	if f.Options.Limited() {
		source.Name = strings.TrimSuffix(source.Name, limitSuffix(in.Question().Limit))
	}
	fewer := file.Unwanted > source.Unwanted
	source.RowNames, source.Unwanted, source.LeftOut = file.RowNames, file.Unwanted, file.LeftOut
	source.Places = (*store.Places)(file.Places)
	source.Terms.Needs, source.Terms.Weights = file.Terms.Needs, file.Terms.Weights
	if fewer {
		source.Name += onlySuffix(source)
	}
	return f.problem(file.Instance, source), nil
}

// underEach returns a problem, which has the first of the limits, under each of them. All share its matrix.
func underEach(p *store.Problem, limits []scp.Limit) ([]*store.Problem, error) {
	problems := []*store.Problem{p}
	for _, limit := range limits[min(1, len(limits)):] {
		other, q := *p, p.Instance.Question()
		other.Name = strings.TrimSuffix(p.Name, limitSuffix(q.Limit)) + limitSuffix(limit)
		other.Source.Name, q.Limit = other.Name, limit
		var err error
		if other.Instance, err = p.Instance.With(q); err != nil {
			return nil, fault.Input(err)
		}
		problems = append(problems, &other)
	}
	return problems, nil
}
