package lists

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
)

// findCosts gives the sets the costs that stand on other lines, or that the form puts among their elements.
func (f *labelledFile) findCosts(form Form) error {
	if len(f.sets) == 0 {
		return errors.New("it lists no sets")
	}
	if f.costLine != nil {
		if err := f.setCosts(splitList(f.costLine.text, separatorOf([]line{*f.costLine}))); err != nil {
			return fmt.Errorf("line %d: %w", f.costLine.number, err)
		}
	}
	if err := f.setCostsByName(f.costNames, f.costsOf); err != nil {
		return err
	}
	if form.Name == "" && f.sets[0].cost == "" {
		return f.doubtCosts()
	}
	for j, s := range f.sets { // the label has supplied the name
		inner := Form{fields: strings.TrimPrefix(form.fields, "n")}
		if form.Name == "cost-sets" && s.name == "" {
			inner.fields = ""
		}
		cut, err := inner.cut(s.line, s.elements)
		if err != nil {
			return err
		}
		f.sets[j].elements, f.sets[j].cost = cut.elements, cmp.Or(s.cost, cut.cost)
	}
	return nil
}

// doubtCosts refuses a file in which a label or an element may well be a cost.
func (f *labelledFile) doubtCosts() error {
	labels := make([]string, len(f.sets))
	for j, s := range f.sets {
		labels[j] = s.name
	}
	if all(labels, isAmount) && !ascending(labels) {
		return errors.New("each line starts with a number that may be a name or a cost: give --input-format named-sets or cost-sets")
	}
	if other := hiddenCost(f.sets); other != "" {
		return fmt.Errorf("a number on each line may be an element or the set's cost: give --input-format named-sets or named-%s", other)
	}
	return nil
}
