package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// At is an effort at which costs are read. The zero At is the end of each experiment.
// In SQL it is one of the parameters :evaluations, :seconds and :work, which summary.sql and methods.sql apply as Selection.Until does.
type At struct {
	By     Effort
	Amount float64
}

var efforts = []Effort{Evaluations, Seconds, Work}

// ParseAt reads a text such as evaluations=500.
func ParseAt(text string) (At, error) {
	name, number, _ := strings.Cut(text, "=")
	amount, err := strconv.ParseFloat(number, 64)
	if at := (At{Effort(name), amount}); err == nil && slices.Contains(efforts, at.By) && amount > 0 && amount < 1e15 &&
		(at.By != Evaluations || amount == float64(int64(amount))) {
		return at, nil
	}
	return At{}, fault.Inputf("--at takes evaluations=N, seconds=S or work=W, with a number above 0 and a whole one for N, not %q", text)
}

// At is the effort that some arguments give.
func (given Arguments) At() (at At, err error) {
	for _, by := range efforts {
		if amount, ok := given[string(by)]; ok && at.By != "" {
			return At{}, fault.Inputf("costs are read at one effort: give %s or %s", at.By, by)
		} else if ok {
			if at, err = ParseAt(string(by) + "=" + amount); err != nil {
				return At{}, err
			}
		}
	}
	return at, nil
}

func (at At) String() string {
	amount := tabular.Float(at.Amount).String()
	switch {
	case at.By == Work:
		return "a work of " + amount
	case at.Amount == 1:
		return "1 " + strings.TrimSuffix(string(at.By), "s")
	}
	return amount + " " + string(at.By)
}

// Sentence is what a caption says of it: nothing for the zero At.
func (at At) Sentence() string {
	if at.By == "" {
		return ""
	}
	return fmt.Sprintf("Each cost is the best up to %s.", at)
}

// Until has the best costs up to an effort. It omits a series unless every seed has one, since a mean of the quicker seeds would flatter.
// If that leaves none, the selection comes with an error.
func (s Selection) Until(ctx context.Context, db *store.Store, at At) (Selection, error) {
	if at.By == "" {
		return s, nil
	}
	all := s.Series
	s.At, s.Series = at, nil
	for _, series := range all {
		series.At = at
		if done, err := series.outcomesAt(ctx, db); err != nil {
			return s, err
		} else if done == nil {
			s.Omitted = append(s.Omitted, series)
		} else {
			series.Done = done
			s.Series = append(s.Series, series)
		}
	}
	if len(s.Series) == 0 {
		return s, fault.Inputf("no variant has costs at %s. %s", at, strings.Join(omissions(s.Omitted), " "))
	}
	return s, nil
}

// outcomesAt has the costs at the series' effort, or is nil if a seed has none.
func (s Series) outcomesAt(ctx context.Context, db *store.Store) ([]store.Outcome, error) {
	if s.lacks(s.At.By) {
		return nil, nil
	}
	done := slices.Clone(s.Done)
	for k, outcome := range done {
		if !s.At.cuts(outcome) {
			continue
		}
		s.Done = done[k : k+1]
		curves, err := s.Curves(ctx, db, s.At.By)
		if errors.Is(err, errNoCurve) {
			return nil, nil
		} else if err != nil || curves[0].Effort[0] > s.At.Amount {
			return nil, err
		}
		done[k].Cost = curves[0].At(s.At.Amount)
	}
	return done, nil
}

// cuts reports whether an experiment went on past the effort.
func (at At) cuts(o store.Outcome) bool {
	return at.By.Of(o.Evaluations, o.Work, o.Seconds) > at.Amount
}

// foreign reports whether the series comes from a user's program or from an import.
func (s Series) foreign() bool { return s.Program != "" || s.Imported() }

// lacks reports whether some seed has no record of an effort. Only scplab's own solvers count work.
func (s Series) lacks(by Effort) bool {
	return by == Work && s.foreign() || s.Imported() && slices.ContainsFunc(s.Done, func(o store.Outcome) bool {
		return by.Of(o.Evaluations, o.Work, o.Seconds) == 0
	})
}

// omissions says why some series have no costs at their effort.
func omissions(omitted []Series) (sentences []string) {
	lacking, late := map[string]bool{}, map[string]bool{}
	var instance string
	for _, s := range omitted {
		if s.lacks(s.At.By) {
			lacking[s.Label] = true
		} else {
			late[s.Label], instance = true, cmp.Or(instance, s.Instance)
		}
	}
	names := func(set map[string]bool) string { return fault.List(slices.Sorted(maps.Keys(set))) }
	if len(lacking) > 0 {
		sentences = append(sentences, fmt.Sprintf("Left out for having no record of %s: %s.", omitted[0].At.By, names(lacking)))
	}
	if len(late) > 0 {
		sentences = append(sentences, fmt.Sprintf("Left out where a seed has no recorded cost by %s, as on %s: %s.", omitted[0].At, instance, names(late)))
	}
	return sentences
}
