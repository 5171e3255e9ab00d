package input

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/source"
)

// mostAdvice is how many other readings one message offers.
const mostAdvice = 4

// adviser tries advice before it is printed.
type adviser struct {
	src *source.File
	// accepted is nil if the file is refused. Advice that leads to the same problem is of no use.
	accepted *File
	tried    map[string]bool
}

// read chooses a reading, and words its notes or its refusal with the advice that proves safe to follow.
func read(src *source.File) (*File, error) {
	a := &adviser{src: src, tried: map[string]bool{}}
	chosen, err := choose(src)
	if err != nil {
		return nil, fmt.Errorf("%w%s", err, a.words(source.AdviceOf(err)))
	}
	a.accepted = chosen.file
	for _, note := range chosen.notes {
		chosen.file.Notes = append(chosen.file.Notes, note.String()+a.words(note.Advice))
	}
	return chosen.file, nil
}

func (a *adviser) words(advice []source.Advice) string { return wordAdvice(advice, a.safe) }

// wordAdvice words the first few pieces of advice whose flags pass the test.
func wordAdvice(advice []source.Advice, safe func([]source.Flag) bool) string {
	var text strings.Builder
	var given []string
	for _, each := range advice {
		if flags := fmt.Sprint(each.Flags); len(given) < mostAdvice && !slices.Contains(given, flags) && safe(each.Flags) {
			given = append(given, flags)
			text.WriteString("; " + each.String())
		}
	}
	return text.String()
}

// safe reports whether the file reads under some flags, as another problem.
func (a *adviser) safe(flags []source.Flag) bool {
	key := fmt.Sprint(flags)
	if _, known := a.tried[key]; !known {
		other, err := choose(a.src.With(flags...))
		a.tried[key] = err == nil && (a.accepted == nil || !sameProblem(a.accepted, other.file))
	}
	return a.tried[key]
}

// sameProblem compares the sizes first, since a hash is slow.
func sameProblem(a, b *File) bool {
	x, y := a.Instance, b.Instance
	return x.Rows() == y.Rows() && x.Columns() == y.Columns() && x.Hash() == y.Hash()
}
