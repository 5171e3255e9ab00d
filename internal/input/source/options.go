package source

// Options say how to read a file. Every reader sees them, as part of its File.
type Options struct {
	// Layout, if set, is the only one tried.
	Layout string
	// Costs names a second file that holds the costs.
	Costs string
	// Transpose swaps the sets and the elements of a matrix or of lists.
	Transpose bool
	// Unicost says that the costs will be set to 1, so a reader need not ask where they are.
	Unicost bool
	// Sheet names the sheet of a workbook.
	Sheet string
	// These name a table's columns, by their headings.
	SetColumn, ElementColumn, CostColumn, DistanceColumn string
	// Radius, if not empty, is the greatest distance at which a set covers an element, as the user wrote it.
	Radius string
	// SkipUncoverable leaves out the elements that no set covers.
	SkipUncoverable bool
	// KeepDear keeps the sets that are too dear ever to be chosen, even if the other costs must then be rounded.
	KeepDear bool
}
