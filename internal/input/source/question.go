package source

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo/scp"
)

// Question holds the flags that ask for more than a plain cover, as the user wrote them.
type Question struct {
	Need, Copies string
	Exactly      bool
	// NeedColumn and WeightColumn are headings or keys. Elements names a second file in which they are sought too.
	NeedColumn, WeightColumn, Elements string
	// MaxSets, Budget and Share are lists with commas, which may hold ranges.
	MaxSets, Budget, Share string
}

// Asked is what a Question's numbers come to.
type Asked struct {
	// Need and Copies are -1 if they are not given.
	Need, Copies int32
	// Limits rise. There are none, or all are of one kind.
	Limits []scp.Limit
}

// mostLimits is how many values a list of limits may have.
const mostLimits = 10_000

// Limited reports whether there is a limit or a share.
func (q Question) Limited() bool { return q.MaxSets+q.Budget+q.Share != "" }

// Parse checks the flags, each alone and all together.
func (q Question) Parse() (a Asked, err error) {
	kind := scp.LimitKind("")
	for k, list := range []string{q.MaxSets, q.Budget, q.Share} {
		if next := []scp.LimitKind{scp.MaxSets, scp.Budget, scp.Share}[k]; list != "" && kind != "" {
			return a, fmt.Errorf("--%s and --%s ask different questions: give one of them", kind, next)
		} else if list != "" {
			kind = next
		}
	}
	switch {
	case q.Exactly && kind != "":
		return a, fmt.Errorf("--exactly meets every need, and --%s lets some go unmet: give one of them", kind)
	case q.Need != "" && q.NeedColumn != "":
		return a, errors.New("--need and --need-column both give the needs: give one of them")
	}
	var ok bool
	if a.Need, ok = count(q.Need, 0); !ok {
		return a, fmt.Errorf("--need must be a whole number from 0 to %d, not %s; --need-column takes a heading", scp.MaxNeed, Quote(q.Need))
	}
	if strings.EqualFold(q.Copies, "any") {
		a.Copies = scp.Any
	} else if a.Copies, ok = count(q.Copies, 1); !ok {
		return a, fmt.Errorf("--copies must be any, or a whole number from 1 to %d, not %s", scp.MaxNeed, Quote(q.Copies))
	}
	if kind != "" {
		a.Limits, err = limits(kind, cmp.Or(q.MaxSets, q.Budget, q.Share))
	}
	return a, err
}

func count(text string, least int) (int32, bool) {
	if text == "" {
		return -1, true
	}
	n, err := strconv.Atoi(text)
	return int32(n), err == nil && n >= least && n <= scp.MaxNeed
}

var (
	limitItem  = Pattern(`^((?:0|[1-9]\d*)?(?:\.\d+)?(?:e\d+)?)( ?%)?(?:-([1-9]\d*)( ?%)?)?$`)
	limitForms = map[scp.LimitKind]string{
		scp.MaxSets: "whole numbers, such as 12, 5,10 or 1-20",
		scp.Budget:  "costs of up to 15 digits, with no currency or thousands separator, such as 2500, 7.5,10 or 10-20",
		scp.Share:   "percentages up to 100, such as 95%, 90%,99.5% or 90-100%",
	}
)

func limits(kind scp.LimitKind, list string) ([]scp.Limit, error) {
	var amounts []float64
	for item := range strings.SplitSeq(list, ",") {
		wrong := fmt.Errorf("--%s takes %s, not %s", kind, limitForms[kind], Quote(list))
		parts := limitItem().FindStringSubmatch(strings.TrimSpace(item))
		if parts == nil {
			return nil, wrong
		}
		first, errFirst := ParseDecimal(parts[1])
		last, errLast := ParseDecimal(cmp.Or(parts[3], parts[1]))
		low, high, percent := first.Float64(), last.Float64(), parts[2]+parts[4] != ""
		switch {
		case errFirst != nil, errLast != nil, low > high, first.Places > 0 && (kind == scp.MaxSets || parts[3] != ""),
			kind == scp.Share && high > 100, kind != scp.Share && percent:
			return nil, wrong
		case kind == scp.Share && !percent && high > 0 && high <= 1:
			return nil, fmt.Errorf("--share %s may be a fraction or a percentage: write %.12g%% or %[1]s%%", parts[1], 100*low)
		case high-low >= float64(mostLimits-len(amounts)):
			return nil, fmt.Errorf("--%s %s is past the limit of %d values: list the ones you want", kind, item, mostLimits)
		}
		for step := range int(high-low) + 1 {
			amounts = append(amounts, low+float64(step))
		}
	}
	slices.Sort(amounts)
	var all []scp.Limit
	for _, amount := range slices.Compact(amounts) {
		all = append(all, scp.Limit{Kind: kind, Amount: amount})
	}
	return all, nil
}
