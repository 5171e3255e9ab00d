// Package picks finds the sets or the elements that a user names in a flag such as --require or --only.
package picks

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"scplab/internal/fault"
	"scplab/internal/input/words"
)

// List holds a flag's values as they were typed: names, lists of names with commas, or @FILE. Its zero value is a flag not given.
type List struct {
	flag   string
	values []value
}

type value struct {
	text string
	// file is nil unless text begins with @. It reads only once, since the file may be a pipe.
	file func() (string, error)
}

// NewList returns the List of a flag's values. read returns the text of a file.
func NewList(flag string, values []string, read func(path string) (string, error)) List {
	l := List{flag: flag}
	for _, text := range values {
		v := value{text: text}
		if path, isFile := strings.CutPrefix(text, "@"); isFile {
			v.file = sync.OnceValues(func() (string, error) { return read(path) })
		}
		l.values = append(l.values, v)
	}
	return l
}

// Given reports whether the flag has any value.
func (l List) Given() bool { return l.values != nil }

// Among is what may be picked.
type Among struct {
	// Noun is "set" or "element", and Owner is what a message calls their problem.
	Noun, Owner string
	// Names is nil if there are only numbers: Count of them, from FirstNumber.
	Names              []string
	FirstNumber, Count int
}

// Error is a fault of the flag, and not of the file that it is applied to.
type Error struct{ message string }

func (e *Error) Error() string { return e.message }

// Errorf returns an Error that is marked as the input's fault.
func Errorf(format string, args ...any) error {
	return fault.Input(&Error{fmt.Sprintf(format, args...)})
}

// Find returns the positions that the list names, ascending.
func (l List) Find(among Among) (positions []int32, err error) {
	if !l.Given() {
		return nil, nil
	}
	x := indexOf(among)
	for _, v := range l.values {
		lines, where := []string{v.text}, l.flag
		if v.file != nil && x.matches(v.text) == nil {
			text, err := v.file()
			if err != nil {
				return nil, Errorf("%s: %v", l.flag, err)
			}
			lines, where = x.namesIn(text), l.flag+" "+v.text
		}
		for _, line := range lines {
			for _, name := range x.split(line) {
				position, err := x.one(name)
				if err != nil {
					return nil, Errorf("%s: %v", where, err)
				}
				positions = append(positions, position)
			}
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions), nil
}

// index finds positions by what the exports call them.
type index struct {
	Among
	// exact and loose give the positions of each name: as it is written, and whatever its letter case and spacing.
	exact, loose map[string][]int32
}

func indexOf(among Among) index {
	x := index{among, map[string][]int32{}, map[string][]int32{}}
	for k, name := range among.Names {
		key := words.Fold(name)
		x.exact[name], x.loose[key] = append(x.exact[name], int32(k)), append(x.loose[key], int32(k))
	}
	return x
}

// matches lists the positions that go by a name.
func (x index) matches(name string) []int32 {
	if x.Names == nil {
		if n, err := strconv.Atoi(strings.TrimSpace(name)); err == nil && n >= x.FirstNumber && n-x.FirstNumber < x.Count {
			return []int32{int32(n - x.FirstNumber)}
		}
		return nil
	}
	if found := x.exact[name]; found != nil {
		return found
	}
	return x.loose[words.Fold(name)]
}

// namesIn returns a file's lines without the blank ones and the comments, and without the quotes that a spreadsheet puts around a name.
func (x index) namesIn(text string) (names []string) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		switch {
		case x.matches(line) != nil:
			names = append(names, line)
		case len(line) > 1 && line[0] == '"' && line[len(line)-1] == '"':
			names = append(names, strings.ReplaceAll(line[1:len(line)-1], `""`, `"`))
		case line != "" && line[0] != '#':
			names = append(names, line)
		}
	}
	return names
}

// split cuts a list at its commas, but not at those within a name, such as "Paris, Texas".
func (x index) split(list string) (names []string) {
	const mostPieces = 8 // in one name
	for pieces := strings.Split(list, ","); len(pieces) > 0; {
		n := min(len(pieces), mostPieces)
		for n > 1 && x.matches(strings.Join(pieces[:n], ",")) == nil {
			n--
		}
		names, pieces = append(names, strings.Join(pieces[:n], ",")), pieces[n:]
	}
	return names
}

func (x index) one(name string) (int32, error) {
	switch found := x.matches(name); {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, fmt.Errorf("%d %ss of %s are called %q: give them distinct names", len(found), x.Noun, x.Owner, name)
	case x.Names == nil:
		return 0, fmt.Errorf("%s has no %s %q: its %[2]ss are numbered from %[4]d to %d", x.Owner, x.Noun, name, x.FirstNumber, x.FirstNumber+x.Count-1)
	}
	name = strings.TrimSpace(name)
	return 0, fmt.Errorf("%s has no %s named %q.%s `scplab instance` shows how the file was read", x.Owner, x.Noun, name, fault.Suggest(name, x.Names))
}
