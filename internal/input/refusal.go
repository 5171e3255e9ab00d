package input

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// miss is a layout that failed, and how far into the file it got.
type miss struct {
	layout     string
	err        error
	line, word int
}

// wholeFile is the line of a miss whose layout fits, but whose content is wrong.
const wholeFile = math.MaxInt

func newMiss(layout string, err error) miss {
	if stop, ok := errors.AsType[*source.LineError](err); ok {
		return miss{layout: layout, err: stop, line: stop.Line, word: stop.Word}
	}
	return miss{layout: layout, err: err, line: wholeFile}
}

// layoutWords say what a file in a layout is, where the layout's name does not.
var layoutWords = map[string]string{
	"orlib": "an OR-Library file", "rail": "an OR-Library file in the rail layout", "pace": "a PACE hitting set file", "graph": "a graph",
	"lp": "an LP model", "mps": "an MPS model", "pairs": "a table of sets and elements", "dense": "a matrix", "sets": "a list of sets",
	"json": "JSON",
}

// refusal says that the file looks like the miss's layout, and what is wrong with it.
// If a flag or the problem itself is at fault, and not the way it is written, that comes first.
func (m miss) refusal() error {
	what := cmp.Or(layoutWords[m.layout], "a file in the "+m.layout+" layout")
	if _, uncoverable := errors.AsType[*problem.UncoverableError](m.err); uncoverable || strings.HasPrefix(m.err.Error(), "--") {
		return fmt.Errorf("%w (read as %s)", m.err, what)
	}
	return fmt.Errorf("it looks like %s: %w", what, m.err)
}

// refusal explains why no layout read a file. It blames a layout only if the file looks like one of its own.
func refusal(src *source.File, misses []miss) error {
	slices.SortStableFunc(misses, func(a, b miss) int { return cmp.Or(cmp.Compare(b.line, a.line), cmp.Compare(b.word, a.word)) })
	best, lines := misses[0], sample(src)
	s := shapeOf(src, lines)
	kind, foreign := textKind(lines)
	switch {
	case src.Layout != "":
		return fmt.Errorf("%w (read as %s)", best.err, best.layout)
	case strings.HasPrefix(best.err.Error(), "--costs"): // the file itself was read
		return best.err
	case foreign:
		return kind.refusal()
	case best.layout != "json" && jsonStart().MatchString(src.Text[:min(len(src.Text), sampleWidth)]) && !s.matrix() && best.line != wholeFile:
		return unknownJSON.refusal()
	case best.layout != "json" && isProse(lines) && (s.width < 2 || sheet.Delimiter(src) == ' '):
		return prose.refusal()
	case s.look(lines) == coordinates && src.Radius == "" && !s.matrix() && best.word == 0 && coordinateHeadings().MatchString(lines[0]):
		return fmt.Errorf("%w (as %s, %w)", coordinates.refusal(), cmp.Or(layoutWords[best.layout], best.layout), best.err)
	case len(misses) == 1 || best.line == wholeFile:
		return best.refusal()
	}
	if m, ok := numbersMiss(src, s, misses); ok {
		return m
	}
	dense := slices.IndexFunc(misses, func(m miss) bool { return m.layout == "dense" })
	if dense >= 0 && s.matrix() {
		return misses[dense].refusal()
	}
	found := s.look(lines)
	if dense >= 0 && (found == otherNumbers || found == otherTable) {
		return fmt.Errorf("%w (as a matrix, %w)", found.refusal(), misses[dense].err)
	}
	return found.refusal()
}

// numbersMiss is the refusal of a file that starts with its sizes and goes on as a layout of bare numbers does.
func numbersMiss(src *source.File, s shape, misses []miss) (*numbersError, bool) {
	// Only the layouts of bare numbers count words.
	misses = slices.DeleteFunc(slices.Clone(misses), func(m miss) bool { return m.word == 0 && m.layout != "orlib" })
	if len(misses) == 0 || !s.sized || !s.numeric() || s.matrix() && s.width > 3 && s.bits == s.cells && misses[0].word < len(src.Words().Values) {
		return nil, false
	}
	// Any numbers pass for costs, so in a narrow table it shows nothing that a layout got to the end.
	narrow := s.width >= 2 && s.width <= 4 && s.lines > 4
	if narrow {
		misses = slices.DeleteFunc(misses, func(m miss) bool { return m.layout != "steiner" || m.line <= 2 })
	}
	if len(misses) == 0 || s.width > 4 && s.lines > 4 && misses[0].word*2 < len(src.Words().Values) && misses[0].line <= 3 {
		return nil, false
	}
	found := &numbersError{best: misses[0]}
	for _, other := range misses[1:] {
		if other.word*2 > misses[0].word && other.line > 3 && other.layout != "cvrp" && other.err.Error() != misses[0].err.Error() && len(found.others) == 0 {
			found.others = append(found.others, other)
		}
	}
	return found, true
}

// numbersError has the error of the layout that got furthest, and that of the next if it got half as far.
type numbersError struct {
	best   miss
	others []miss
}

func (e *numbersError) Error() string {
	var text strings.Builder
	for _, other := range e.others {
		fmt.Fprintf(&text, "; as %s, %v", other.layout, other.err)
	}
	return fmt.Sprintf("%v (read as %s%s; --input-format names the layout)", e.best.refusal(), e.best.layout, &text)
}

// withTransposeHint adds to an error about uncoverable elements that the file can be read the other way round, if it can.
func withTransposeHint(err error, l layout, src *source.File) error {
	if _, ok := errors.AsType[*problem.UncoverableError](err); !ok || !l.transposable {
		return err
	}
	turned := *src
	turned.Transpose = !src.Transpose
	if _, turnedErr := attempt(l, &turned); turnedErr != nil {
		return err
	}
	if src.Transpose {
		return fmt.Errorf("%w; or leave out --transpose, and every element is covered", err)
	}
	return fmt.Errorf("%w; or, if sets and elements are the other way round, give --transpose", err)
}
