package flags

import (
	"github.com/urfave/cli/v2"

	"scplab/internal/input"
	"scplab/internal/lab/restrict"
)

// Reading lists the flags that say how a file is read, and what is asked of it.
func Reading() []cli.Flag {
	return []cli.Flag{
		Text("input-format", "the files' `LAYOUT` (default: found from the content)"),
		Text("problem", "`KIND`: cover, hitting-set, vertex-cover or dominating-set"),
		Text("costs", "a `FILE` with the costs, across or down"),
		Text("sheet", "the `NAME` of a workbook's sheet"),
		Text("set-column", "the `HEADING` of a table's sets"),
		Text("element-column", "the `HEADING` of a table's elements"),
		Text("cost-column", "the `HEADING` of a table's costs"),
		Text("distance-column", "the `HEADING` of a table's distances"),
		LongList("ignore-column", "HEADING", "a column or key that plays no part"),
		Text("radius", "a set covers what is within this `DISTANCE`, such as 8km"),
		Text("coordinates", "the `H,H` of the latitude and longitude, or of x and y"),
		Text("sites", "a `FILE` with the candidates (default: every point)"),
		Toggle("transpose", "swap the sets and elements of a matrix or of lists"),
		List("only", "cover only these `ELEMENTS`, or @FILE"),
		Toggle("skip-uncoverable", "leave out the elements that no set covers"),
		Toggle("unicost", "set every cost to 1, which makes another instance"),
		Text("need", "cover each element `N` times (default: 1)"),
		Text("need-column", "the `HEADING` of the elements' needs"),
		Text("copies", "choose a set up to `N` times, or any (default: 1)"),
		Toggle("exactly", "cover no element more often than it needs"),
		LongList("max-sets", "K", "cover the most with so many sets, such as 5 or 1-10"),
		LongList("budget", "COST", "cover the most for this cost, or for each of a list"),
		LongList("share", "P%", "cover this share at the least cost, or each of a list"),
		Text("weight-column", "the `HEADING` of what the elements are worth"),
		Text("elements", "a `FILE` with a line for each element, and such columns"),
	}
}

// Options is what the flags of Reading say.
func Options(c *cli.Context) input.Options {
	return input.Options{
		Layout: c.String("input-format"), Costs: c.String("costs"), Transpose: c.Bool("transpose"), Unicost: c.Bool("unicost"),
		Sheet: c.String("sheet"), SetColumn: c.String("set-column"), ElementColumn: c.String("element-column"), CostColumn: c.String("cost-column"),
		Problem: input.Problem(c.String("problem")), Ignore: c.StringSlice("ignore-column"),
		DistanceColumn: c.String("distance-column"), Radius: c.String("radius"), SkipUncoverable: c.Bool("skip-uncoverable"),
		Coordinates: Given(c, "coordinates"), Sites: Given(c, "sites"),
		Only: input.Picks("--only", c.StringSlice("only")),
		Question: input.Question{
			Need: Given(c, "need"), NeedColumn: c.String("need-column"), Copies: Given(c, "copies"), Exactly: c.Bool("exactly"),
			WeightColumn: c.String("weight-column"), Elements: c.String("elements"),
			MaxSets: joined(c, "max-sets"), Budget: joined(c, "budget"), Share: joined(c, "share"),
		},
	}
}

// Wishing lists the flags that require and forbid sets.
func Wishing() []cli.Flag {
	return []cli.Flag{List("require", "`SETS` that the cover must hold, or @FILE"), List("forbid", "`SETS` that it must not hold, or @FILE")}
}

// Wishes is what the flags of Wishing say.
func Wishes(c *cli.Context) restrict.Wishes {
	return restrict.Wishes{Require: c.StringSlice("require"), Forbid: c.StringSlice("forbid"), SkipUncoverable: c.Bool("skip-uncoverable")}
}
