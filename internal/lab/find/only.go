package find

import (
	"slices"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input/models"
	"scplab/internal/wording"
	"scplab/store"
)

// built returns the problem of an instance that was not read under the user's flags, and so has yet to obey --only.
func (f Finder) built(in *scp.Instance, source store.Source) (*store.Problem, error) {
	if !f.Options.Only.Given() {
		return f.problem(in, source), nil
	}
	fixes := slices.ContainsFunc(source.RowNames, models.MayFix) // only a model's file tells which rows stand for fixed variables
	if len(source.Required)+len(source.Forbidden)+len(source.LeftOut) > 0 || fixes {
		return nil, fault.Inputf("--only cannot be applied to the stored %s, whose elements may not be those of its file: give the file", source.Name)
	}
	file := AsFile(in, source)
	if err := file.Only(f.Options.Only); err != nil {
		return nil, err
	}
	if file.Unwanted > source.Unwanted {
		source.RowNames, source.Unwanted = file.RowNames, file.Unwanted
		source.Name += onlySuffix(source)
	}
	return f.problem(file.Instance, source), nil
}

// onlySuffix keeps the name of a part apart from that of the whole, and so from the whole's best known cost.
func onlySuffix(source store.Source) string {
	return wording.Suffix("-only-", slices.Concat(source.RowNames, source.LeftOut), "element")
}
