package restrict

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/wording"
	"scplab/store"
)

// index finds a problem's sets by what `export cover` calls them.
type index struct {
	*store.Problem
	// exact and loose give the sets of each name: as it is written, and whatever its letter case and spacing.
	exact, loose map[string][]int32
}

func indexOf(p *store.Problem) index {
	x := index{p, map[string][]int32{}, map[string][]int32{}}
	for j, name := range p.Source.ColumnNames {
		x.exact[name], x.loose[loosely(name)] = append(x.exact[name], int32(j)), append(x.loose[loosely(name)], int32(j))
	}
	return x
}

func loosely(name string) string {
	return strings.ToLower(norm.NFC.String(strings.Join(strings.Fields(name), " ")))
}

func (x index) name(j int32) string {
	return wording.Name(x.Source.ColumnNames, x.Source.FirstNumber, j)
}

// matches lists the sets that go by a name.
func (x index) matches(name string) []int32 {
	if x.Source.ColumnNames == nil {
		if n, err := strconv.Atoi(strings.TrimSpace(name)); err == nil && n >= x.Source.FirstNumber && n-x.Source.FirstNumber < x.Instance.Columns() {
			return []int32{int32(n - x.Source.FirstNumber)}
		}
		return nil
	}
	if sets := x.exact[name]; sets != nil {
		return sets
	}
	return x.loose[loosely(name)]
}

// find returns the sets that the values of a flag name, ascending.
func (x index) find(flag string, values []string) (sets scp.Cover, err error) {
	for _, value := range values {
		lines, where := []string{value}, flag
		if path, isFile := strings.CutPrefix(value, "@"); isFile && x.matches(value) == nil {
			text, err := input.ReadText(path)
			if err != nil {
				return nil, fault.Inputf("%s: %w", flag, err)
			}
			lines, where = x.namesIn(text), flag+" "+value
		}
		for _, line := range lines {
			for _, name := range x.split(line) {
				j, err := x.one(name)
				if err != nil {
					return nil, fault.Inputf("%s: %w", where, err)
				}
				sets = append(sets, j)
			}
		}
	}
	return union(sets, nil), nil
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

// split cuts a list at its commas, but not at those within a set's name, such as "Paris, Texas".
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
	switch sets, first := x.matches(name), x.Source.FirstNumber; {
	case len(sets) == 1:
		return sets[0], nil
	case len(sets) > 1:
		return 0, fault.Inputf("%d sets of %s are called %q: give them distinct names", len(sets), x.Name, name)
	case x.Source.ColumnNames == nil:
		return 0, fault.Inputf("%s has no set %q: its sets are numbered from %d to %d", x.Name, name, first, first+x.Instance.Columns()-1)
	}
	name = strings.TrimSpace(name)
	return 0, fault.Inputf("%s has no set named %q.%s `scplab instance` shows how the file was read", x.Name, name, fault.Suggest(name, x.Source.ColumnNames))
}
