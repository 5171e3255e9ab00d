package problem

import (
	"errors"
	"fmt"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/input/source"
)

// Attribute is what a column, a line or a key says of each element: its need, or its weight.
type Attribute struct {
	// From is how a message calls it, such as `"staff" in periods.csv`.
	From string
	// Cells has a text for each row.
	Cells        []string
	DecimalComma bool
}

// ask completes the draft's question by the user's flags, which overrule the file. Of several limits it takes the first.
func (p *Draft) ask(flags source.Question) error {
	asked, err := flags.Parse()
	if err != nil {
		return err
	}
	q := &p.Question
	before := q.Needs
	if asked.Need >= 0 {
		q.Needs, p.Terms.Needs = slices.Repeat([]int32{asked.Need}, p.Rows), ""
	} else if p.Needs != nil {
		if q.Needs, err = p.parseNeeds(); err != nil {
			return err
		}
		p.Terms.Needs = p.Needs.From
	}
	if err := p.settleMost(before, flags.Exactly); err != nil {
		return err
	}
	if asked.Copies >= 0 {
		own := q.Copies
		q.Copies = slices.Repeat([]int32{asked.Copies}, p.Columns)
		for j, copies := range own {
			if copies == 0 { // it stays forbidden
				q.Copies[j] = 0
			}
		}
	}
	if asked.Limits != nil {
		if q.Limit = asked.Limits[0]; slices.ContainsFunc(q.Most, func(most int32) bool { return most != scp.Any }) {
			return fmt.Errorf("it says how often some elements may be covered at most, so --%s cannot be asked of it", q.Limit.Kind)
		}
	}
	switch {
	case p.Weights == nil:
	case q.Limit.Kind == "":
		p.Notes.Add("the weights from %s play no part, since every need must be met; they count under --max-sets, --budget or --share", p.Weights.From)
	default:
		p.Terms.Weights = p.Weights.From
		q.Weights, err = p.parseWeights()
	}
	return err
}

// needOf is a row's need in a list that is nil if every need is 1.
func needOf(needs []int32, i int) int32 {
	if needs == nil {
		return 1
	}
	return needs[i]
}

// settleMost updates how often each row may be covered at most, once flags have changed its need from the one before.
// A row that had to be met exactly still must, and under --exactly all do.
func (p *Draft) settleMost(before []int32, exactly bool) error {
	q := &p.Question
	if q.Most = slices.Clone(q.Most); exactly {
		q.Most = make([]int32, p.Rows)
	}
	for i, most := range q.Most {
		if need := needOf(q.Needs, i); exactly || most == needOf(before, i) {
			q.Most[i] = need
		} else if most < need {
			return fmt.Errorf("element %s may be covered %d times at most, so it cannot need %d", source.Quote(p.RowName(i)), most, need)
		}
	}
	return nil
}

// requireBound turns the rows that stand for sets which must be chosen into the question's own list of those, since no need or limit applies to them.
func (p *Draft) requireBound() error {
	keep := slices.Repeat([]bool{true}, p.Rows)
	for i := p.Rows - p.Binding; i < p.Rows; i++ {
		p.Question.Required = append(p.Question.Required, p.Lists.At(int32(i))...)
	}
	slices.Sort(p.Question.Required)
	clear(keep[p.Rows-p.Binding:])
	p.Question.Required, p.Binding = slices.Compact(p.Question.Required), 0
	return p.keepRows(keep)
}

func (p *Draft) parseNeeds() ([]int32, error) {
	needs := make([]int32, p.Rows)
	for i, cell := range p.Needs.Cells {
		need, whole := source.ParseWhole(cell)
		mend := fmt.Sprintf("write a whole number from 0 to %d", scp.MaxNeed)
		switch {
		case source.IsMissing(cell):
			return nil, fmt.Errorf("element %s has no need in %s: give it one, which may be 0", source.Quote(p.RowName(i)), p.Needs.From)
		case source.MayBeThousands(cell):
			mend = "write it without a point or a comma"
		case whole && need >= 0 && need <= scp.MaxNeed:
			needs[i] = int32(need)
			continue
		}
		return nil, fmt.Errorf("element %s has the need %s in %s, but a need counts sets: %s", source.Quote(p.RowName(i)), source.Quote(cell), p.Needs.From, mend)
	}
	return needs, nil
}

func (p *Draft) parseWeights() (scp.Costs, error) {
	if i := slices.IndexFunc(p.Weights.Cells, source.IsMissing); i >= 0 {
		return scp.Costs{}, fmt.Errorf("element %s has no weight in %s: give it one, which may be 0", source.Quote(p.RowName(i)), p.Weights.From)
	}
	list := &CostList{DecimalComma: p.Weights.DecimalComma, weights: true}
	err := list.AppendAmounts(slices.Clone(p.Weights.Cells), &p.Notes, func(i int, err error) error {
		return fmt.Errorf("element %s in %s: %w", source.Quote(p.RowName(i)), p.Weights.From, err)
	})
	if err == nil {
		err = list.CheckMarks(&p.Notes)
	}
	if err != nil || list.unrounded == nil {
		return list.costs, err
	}
	fit, err := roundCosts(list.unrounded, p.Question.Needs)
	if err != nil {
		return fit.Costs, errors.New("the weights are too large or too small to be held exactly: give them in another unit")
	}
	fit.note("weight", &p.Notes)
	return fit.Costs, nil
}

// checkFound is an error if a flag names a column that no reader found.
func (p *Draft) checkFound(flags source.Question) error {
	flag := source.NeedColumnFlag.Is(flags.NeedColumn)
	if flag.Value == "" || p.Needs != nil {
		if flag = source.WeightColumnFlag.Is(flags.WeightColumn); flag.Value == "" || p.Weights != nil {
			return nil
		}
	}
	return fmt.Errorf("%s: nothing with a value for each element has that heading; --elements names a table that has it", flag)
}

// asksMore reports whether the question may be other than plain.
func (p *Draft) asksMore() bool {
	q := &p.Question
	return slices.ContainsFunc(q.Most, func(most int32) bool { return most != scp.Any }) || q.Required != nil || q.Limit.Kind != "" ||
		slices.ContainsFunc(q.Needs, func(need int32) bool { return need != 1 }) || slices.Contains(q.Copies, 0)
}

// instance builds the draft's lists and question into an instance with some costs.
func (p *Draft) instance(costs scp.Costs) (*scp.Instance, error) {
	switch {
	case !p.asksMore() && p.ByRow:
		return scp.FromRows(p.Lists, costs)
	case !p.asksMore():
		return scp.FromColumns(p.Rows, p.Lists, costs)
	case !p.ByRow:
		return scp.Ask(p.Rows, p.Lists, costs, p.Question)
	}
	pairs := make([][2]int32, 0, len(p.Lists.Items))
	for i := range int32(p.Lists.Len()) {
		for _, j := range p.Lists.At(i) {
			if uint(j) >= uint(p.Columns) {
				return nil, errors.New("an element is covered by a set that the file does not announce")
			}
			pairs = append(pairs, [2]int32{j, i})
		}
	}
	return scp.Ask(p.Rows, GroupPairs(pairs, p.Columns), costs, p.Question)
}
