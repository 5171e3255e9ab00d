package problem

import (
	"slices"

	"scplab/algo/scp"
	"scplab/internal/input/source"
)

// Result is an instance with the names and numbering that its file gives it.
type Result struct {
	Instance *scp.Instance
	// Name is the file's, without folder or extension.
	Name   string
	Layout string
	// FirstNumber is what the file calls its first row and column, where it has no names for them.
	FirstNumber           int
	RowNames, ColumnNames []string
	// Notes say what the user should know about the reading.
	Notes []string
	Terms Terms
	// LeftOut names the file's rows that were left out because no column covers them.
	LeftOut []string
	// Unwanted counts those that were left out because they need no covering.
	Unwanted int
	// Gaps holds if some row of the file, wanted or not, has no column.
	Gaps bool
	// TooDear are the columns that were emptied, since no best cover can hold them and their costs would have made the others round.
	TooDear scp.Cover
	// Rounding is the sum of all that the costs were rounded by, and so the most by which a cover's cost differs from the file's.
	Rounding float64
	// OwnCosts holds if the costs are in the file itself.
	OwnCosts bool
	Places   *Places
}

// Terms are a file's own words for its question. One that is empty stands for the general word.
type Terms struct {
	// Sets and Elements are plurals, such as `values of "site"` or "vertices".
	Sets, Elements string
	// Demand is what must hold of each element, such as "is within 8".
	Demand string
	// Costs says where they come from, such as `"rent"` or "line 5".
	Costs string
	// Needs and Weights say where those come from, in the same way.
	Needs, Weights string
}

// ValuesOf is the term for the things under a heading. It is empty, for the general word, if the heading has no letter.
func ValuesOf(heading string) string {
	if !source.HasLetter(heading) {
		return ""
	}
	return "values of " + source.Quote(heading)
}

// Places say where the elements and sets lie: at x and y or, on the globe, at a longitude and a latitude.
type Places struct {
	Globe bool
	// LeftOut has the elements of Result.LeftOut.
	Elements, Sets, LeftOut [][2]float64
	// Radii has one radius for all the sets, or one for each. On the globe they are in metres.
	Radii []float64
}

// Draft returns the draft of an instance that is already built, so that flags can be applied to it.
func (r *Result) Draft() *Draft {
	in := r.Instance
	p := &Draft{
		Rows: in.Rows(), Columns: in.Columns(), FirstNumber: r.FirstNumber, RowNames: slices.Clone(r.RowNames), ColumnNames: r.ColumnNames,
		Unwanted: r.Unwanted, Terms: r.Terms, Question: in.Question(), owner: r.Name,
		Costs: &CostList{costs: scp.Costs{Units: slices.Clone(in.Costs().Units), Decimals: in.Costs().Decimals}},
	}
	if r.Places != nil {
		p.Places = new(*r.Places)
		p.Places.LeftOut = slices.Clip(p.Places.LeftOut)
	}
	for j := range int32(p.Columns) {
		p.Lists.Append(in.Column(j)...)
	}
	return p
}
