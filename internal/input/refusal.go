package input

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/picks"
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

// blame refuses a file for what is wrong with it in a layout that it fits.
func (c *choice) blame(fault *candidate) error {
	_, uncoverable := errors.AsType[*problem.UncoverableError](fault.err)
	_, asksMore := errors.AsType[*reading.QuestionError](fault.err)
	_, otherFile := errors.AsType[*sideError](fault.err)
	_, otherFlag := errors.AsType[*picks.Error](fault.err)
	if fault.in.name == "" || otherFile {
		return fault.err
	}
	if kind, isForeign := kindOf(sample(c.src), foreign); isForeign && !otherFlag && !uncoverable && !asksMore && fault.Shape < reading.Flag {
		return kind.refusal() // a program may have lines that look like data
	}
	err := fmt.Errorf("%w (read as %s)", fault.err, fault.in.what)
	if offers := adviceOf(c.offersOfPoints()); offers != nil {
		err = source.Advise(err, offers...)
	}
	if uncoverable || errors.Is(err, errOpenRoles) { // of any other fault, other roles would only make something else
		return source.Advise(err, adviceOf(c.rivals(fault))...)
	}
	return err
}

// unknown refuses a file that fits no layout. It says what the file looks like, where that is plain,
// and else how far the nearest layout got, without claiming that it is the file's.
func (c *choice) unknown() error {
	if kind, known := kindOf(sample(c.src), lastResorts); known {
		return kind.refusal()
	}
	cause := "it is in none of the layouts that scplab reads"
	if c.src.Problem.OfGraph() {
		cause = "it is in none of the layouts of graphs that scplab reads"
	}
	if nearest, stop := c.nearest(); nearest != nil && (nearest.in.ofGraph() || len(c.offersOfGraph()) == 0) {
		cause += fmt.Sprintf(" (as %s, %v)", nearest.in.what, stop)
	} else if nearest == nil && !c.src.Problem.OfGraph() {
		cause += " (the simplest is a CSV table under the headings set,element,cost)"
	}
	var advice []source.Advice
	for _, each := range c.all {
		if each.isOffer() {
			advice = append(advice, each.Advice)
		} else {
			advice = append(advice, source.AdviceOf(each.err)...)
		}
	}
	return source.Advise(errors.New(cause), advice...)
}

// nearest is the layout that read furthest into the file. One that had little evidence and stopped
// within the first two lines is passed over, since any file fails there in most layouts.
func (c *choice) nearest() (*candidate, *source.LineError) {
	stopOf := func(each *candidate) *source.LineError {
		stop, _ := errors.AsType[*source.LineError](each.err)
		return stop
	}
	misfits := slices.DeleteFunc(slices.Clone(c.all), func(each *candidate) bool {
		stop := stopOf(each)
		return stop == nil || stop.Line <= 2 && !each.in.ofGraph() && each.Shape < reading.Structure && stop.Word < 10 && strings.Count(c.src.Text, "\n") > 2
	})
	if len(misfits) == 0 {
		return nil, nil
	}
	nearest := slices.MaxFunc(misfits, func(a, b *candidate) int {
		return cmp.Or(cmp.Compare(a.Shape, b.Shape), cmp.Compare(stopOf(a).Line, stopOf(b).Line), cmp.Compare(stopOf(a).Word, stopOf(b).Word))
	})
	return nearest, stopOf(nearest)
}
