package source

import (
	"slices"

	"al.essio.dev/pkg/shellescape"
)

// FlagName is the name of a flag that changes a reading, without its dashes.
type FlagName string

// The flags that a reading can be written as.
const (
	LayoutFlag         FlagName = "input-format"
	ProblemFlag        FlagName = "problem"
	TransposeFlag      FlagName = "transpose"
	UnicostFlag        FlagName = "unicost"
	SheetFlag          FlagName = "sheet"
	SetColumnFlag      FlagName = "set-column"
	ElementColumnFlag  FlagName = "element-column"
	CostColumnFlag     FlagName = "cost-column"
	DistanceColumnFlag FlagName = "distance-column"
	IgnoreFlag         FlagName = "ignore-column"
	RadiusFlag         FlagName = "radius"
	CoordinatesFlag    FlagName = "coordinates"
	SitesFlag          FlagName = "sites"
	NeedFlag           FlagName = "need"
	NeedColumnFlag     FlagName = "need-column"
	WeightColumnFlag   FlagName = "weight-column"
	CopiesFlag         FlagName = "copies"
	ExactlyFlag        FlagName = "exactly"
	MaxSetsFlag        FlagName = "max-sets"
	BudgetFlag         FlagName = "budget"
	ShareFlag          FlagName = "share"
)

// Flag is a change to the options.
type Flag struct {
	Name  FlagName
	Value string
	// Off takes the flag away.
	Off bool
}

// Is gives a flag its value, which is empty for a switch.
func (name FlagName) Is(value string) Flag { return Flag{Name: name, Value: value} }

// Off is the advice to leave a flag out.
func (name FlagName) Off() Flag { return Flag{Name: name, Off: true} }

// AnyRadius stands for the radius that only the user knows. It is tried as one that reaches everywhere.
var AnyRadius = RadiusFlag.Is("R")

// AnyMaxSets likewise stands for the number of sets, and is tried as 1.
var AnyMaxSets = MaxSetsFlag.Is("K")

func (f Flag) String() string {
	if f.Value == "" {
		return "--" + string(f.Name)
	}
	return "--" + string(f.Name) + " " + shellescape.Quote(f.Value)
}

func (o *Options) texts() map[FlagName]*string {
	return map[FlagName]*string{
		LayoutFlag: &o.Layout, ProblemFlag: (*string)(&o.Problem), SheetFlag: &o.Sheet, SetColumnFlag: &o.SetColumn,
		ElementColumnFlag: &o.ElementColumn, CostColumnFlag: &o.CostColumn, DistanceColumnFlag: &o.DistanceColumn, RadiusFlag: &o.Radius,
		NeedFlag: &o.Need, NeedColumnFlag: &o.NeedColumn, WeightColumnFlag: &o.WeightColumn, CopiesFlag: &o.Copies,
		MaxSetsFlag: &o.MaxSets, BudgetFlag: &o.Budget, ShareFlag: &o.Share, CoordinatesFlag: &o.Coordinates, SitesFlag: &o.Sites,
	}
}

// With returns the options as they would be after some more flags.
func (o Options) With(flags ...Flag) Options {
	for _, f := range flags {
		switch {
		case f == AnyRadius:
			o.Radius = "1e300"
		case f == AnyMaxSets:
			o.MaxSets = "1"
		case f.Name == TransposeFlag:
			o.Transpose = !f.Off
		case f.Name == UnicostFlag:
			o.Unicost = !f.Off
		case f.Name == ExactlyFlag:
			o.Exactly = !f.Off
		case f.Name == IgnoreFlag:
			o.Ignore = append(slices.Clip(o.Ignore), f.Value)
		default:
			*o.texts()[f.Name] = f.Value
		}
	}
	return o
}

// Has reports whether a flag is given.
func (o Options) Has(name FlagName) bool {
	if text, ok := o.texts()[name]; ok {
		return *text != ""
	}
	return name == TransposeFlag && o.Transpose || name == UnicostFlag && o.Unicost || name == ExactlyFlag && o.Exactly || name == IgnoreFlag && len(o.Ignore) > 0
}
