package find

import (
	"scplab/algo/scp"
	"scplab/internal/input"
	"scplab/store"
)

// sourceOf is what the database keeps of how a file was read.
func sourceOf(file *input.File, name string) store.Source {
	terms := store.Terms{Sets: file.Terms.Sets, Elements: file.Terms.Elements, Demand: file.Terms.Demand, Costs: file.Terms.Costs, Needs: file.Terms.Needs, Weights: file.Terms.Weights}
	if terms.Costs == "" && file.OwnCosts {
		terms.Costs = "the file"
	}
	terms.UnitCosts = terms.Costs == ""
	return store.Source{
		Name: name, Layout: file.Layout, FirstNumber: file.FirstNumber, RowNames: file.RowNames, ColumnNames: file.ColumnNames,
		LeftOut: file.LeftOut, TooDear: file.TooDear, Rounding: file.Rounding, Unwanted: file.Unwanted, Terms: terms,
		Places: (*store.Places)(file.Places),
	}
}

// AsFile gives an instance the row and column names, or the numbering, of the file that it came from.
func AsFile(in *scp.Instance, source store.Source) *input.File {
	return &input.File{
		Instance: in, Name: source.Name, FirstNumber: source.FirstNumber, RowNames: source.RowNames, ColumnNames: source.ColumnNames,
		TooDear: source.TooDear, Unwanted: source.Unwanted, LeftOut: source.LeftOut, Places: (*input.Places)(source.Places),
		Terms: input.Terms{Needs: source.Terms.Needs, Weights: source.Terms.Weights},
	}
}
