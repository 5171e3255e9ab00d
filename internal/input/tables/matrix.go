package tables

import (
	"errors"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

const matrixLayout = "dense"

// ProposeMatrix proposes a matrix of marks or, with a radius, of distances, each way round.
func ProposeMatrix(src *source.File) []reading.Proposal {
	g, err := sheet.SplitPrinted(src)
	printed := g != nil || err != nil
	if !printed {
		g, err = sheet.Head(src)
	}
	look := matrixLook{reading.Convention, src.Radius != "" || src.Layout != "" || printed && strings.Contains(src.Text, "...")}
	if err == nil && !look.sure {
		if look = lookOfMarks(g); look.evidence < reading.Structure && looksLikeDistances(g) {
			cause := source.ErrorAt(g.Rows[len(g.Rows)/2].Line, "its numbers are not 0 and 1")
			return []reading.Proposal{reading.Refusal(matrixLayout, reading.Convention, source.Advise(cause, ifDistances))}
		} else if look.evidence == reading.Possible {
			return nil
		}
	}
	if err == nil && !printed {
		g, err = sheet.Split(src)
	}
	var m *matrix
	if err == nil {
		m, err = matrixOf(g, src.Options)
	}
	if err != nil {
		return []reading.Proposal{reading.Refusal(matrixLayout, look.evidence, look.judge(err))}
	}
	var proposals []reading.Proposal
	for _, way := range m.ways() {
		p := reading.Proposal{Layout: matrixLayout, Shape: look.evidence, Roles: way.evidence, Advice: way.advice}
		if way.evidence > reading.Possible {
			r, err := m.reading(way)
			p.Apply = func() (draft *problem.Draft, _ error) {
				if err == nil {
					draft, err = r.apply()
				}
				return draft, look.judge(err)
			}
		}
		proposals = append(proposals, p)
	}
	return proposals
}

// matrixLook is how much a file's first lines look like a matrix.
type matrixLook struct {
	evidence reading.Evidence
	// sure holds if a fault in it is no reason to try another layout.
	sure bool
}

// judge decides whether a fault refuses the file, or lets other layouts try. It refuses if the file is surely a matrix, or asks another question.
func (look matrixLook) judge(err error) error {
	_, asks := errors.AsType[*reading.QuestionError](err)
	if _, misfit := errors.AsType[*source.LineError](err); look.sure || asks || err == nil {
		return source.Settled(err)
	} else if !misfit {
		return &source.LineError{Err: err}
	}
	return err
}

// matrixOf finds the matrix in a grid.
func matrixOf(g *sheet.Grid, options source.Options) (*matrix, error) {
	m := &matrix{options: options}
	steps := []func() error{func() error { return m.frameMarks(g) }, m.readMarks, m.dropExtras, func() error { m.chooseNames(); return nil }}
	if options.DistanceColumn != "" {
		return nil, source.Advise(errors.New("--distance-column is for a table with a line for each pair"), source.If("it is a matrix of distances", source.DistanceColumnFlag.Off()))
	} else if m.measured() {
		steps = []func() error{func() error { return m.frameDistances(g) }, m.guessCosts, m.dropExtras}
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// lookOfMarks weighs how much a file looks like a matrix of marks. It skips the first third of the head, where titles and sizes stand.
// It is sure only if the marks have a line of names above them.
func lookOfMarks(g *sheet.Grid) matrixLook {
	m := &matrix{view: view{Grid: g}}
	head := g.Rows[:min(len(g.Rows), source.HeadLines)]
	if m.areBitStrings(head) {
		return matrixLook{evidence: reading.Structure}
	}
	var marks, numbers, names, labelled, even int
	sample := head[len(head)/3:]
	for _, r := range sample {
		for k, c := range r.Cells {
			switch text := g.Text(c); {
			case !g.IsText(c) || source.MarkOfWord(text) != source.NotMark:
				marks++
			case k == 0 && strings.HasSuffix(text, ":") && r.Used() == 2:
				labelled++
			case k > 0 && source.IsAmount(text):
				numbers++
			case k > 0:
				names++
			}
		}
		even += oneIf(len(r.Cells) == usualWidth(sample))
	}
	// A line and a column of costs, and a few extras, are all the numbers that a matrix has.
	if marks == 0 || labelled == len(sample) || numbers > 3*len(sample)+2*usualWidth(sample) && numbers > marks {
		return matrixLook{}
	} else if marks < numbers+names+len(sample) && marks < 2*len(sample) || 2*even <= len(sample) && !isPadded(head) || usualWidth(sample) < 2 {
		return matrixLook{evidence: reading.Convention}
	}
	width := usualWidth(sample)
	headed := slices.ContainsFunc(head[:min(2, len(head))], func(r sheet.Row) bool { return len(r.Cells) == width && seq.Count(r.Cells, m.isName) >= width-1 })
	return matrixLook{reading.Structure, headed && len(head) > 2 && marks > numbers+names && width > 2 && !isPadded(head)}
}

var ifDistances = source.If("they are distances, and a set covers the elements at most R away", source.AnyRadius)
