package imports

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input/picks"
	"scplab/internal/input/source"
	"scplab/internal/lab/restrict"
	"scplab/store"
)

// reading is one way to take a cell for a cover. Its note, if any, is told when it is the one.
type reading struct {
	cover scp.Cover
	note  string
}

// cover reads a cell as a 0 or 1 for each set, as names, or as positions. It takes the first reading that is a cover of the given cost.
// Without a cost, which could tell a wrong reading, it tries only the first.
func (m importer) cover(p *store.Problem, cell string, given *float64) (scp.Cover, float64, error) {
	readings, flaw := readingsOf(p, cell)
	for k, r := range readings {
		cost, err := p.Instance.Verify(r.cover)
		if err == nil && given != nil && exact(p.Instance, *given) != cost {
			err = fmt.Errorf("it costs %s, and the line says %s", plain(cost), plain(*given))
		}
		if err == nil {
			if r.note != "" {
				m.say(r.note)
			}
			return r.cover, cost, nil
		} else if k == 0 {
			flaw = err
		}
		if given == nil {
			break
		}
	}
	return nil, 0, fault.Inputf("its cover of %s is wrong, so nothing was imported: %w", p.Name, flaw)
}

var zeroFraction = source.Pattern(`^(\d+)\.0*$`)

// readingsOf returns the likeliest reading first, or else why there is none.
func readingsOf(p *store.Problem, cell string) (readings []reading, why error) {
	columns, bare := p.Instance.Columns(), strings.Trim(cell, "[](){} ")
	words := strings.FieldsFunc(bare, func(r rune) bool { return strings.ContainsRune(" ,;|", r) })
	for k, word := range words {
		words[k] = zeroFraction().ReplaceAllString(word, "$1")
	}
	bits := strings.NewReplacer("True", "1", "False", "0", "true", "1", "false", "0").Replace(strings.Join(words, ""))
	if isBits := strings.Trim(bits, "01") == ""; isBits && len(bits) == columns {
		vector := scp.Cover{}
		for j, bit := range bits {
			if bit == '1' {
				vector = append(vector, int32(j))
			}
		}
		readings = append(readings, reading{cover: vector})
	} else if slices.Contains(words, "...") {
		return nil, errors.New(`it was shortened with "..." when it was printed: write all of it`)
	} else if isBits && strings.Count(bits, "0") > 1 && (len(bits) == len(words) || len(words) == 1 && len(bits) > 9) {
		return nil, fmt.Errorf("it has %d zeros and ones for %d sets", len(bits), columns)
	}
	lists := [][]string{words}
	if p.Source.ColumnNames != nil {
		lists = [][]string{namesIn(bare), words, {cell}}
	}
	for _, names := range lists {
		cover, unknown, err := picks.Plan{Names: names}.Find(restrict.Sets(p))
		if err == nil && unknown != nil {
			err = unknown[0].Err
		} else if err == nil {
			readings = append(readings, reading{cover: append(scp.Cover{}, cover...)})
		}
		why = cmp.Or(why, err)
	}
	for _, first := range []int{1, 0} {
		if cover := positions(words, first, columns); cover != nil {
			readings = append(readings, reading{cover, fmt.Sprintf("covers are read as positions that count from %d", first)})
		}
	}
	return readings, why
}

// namesIn splits a list of names, which may have spaces in them and quotes around them.
func namesIn(list string) (names []string) {
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return strings.ContainsRune(",;|", r) }) {
		names = append(names, strings.Trim(name, ` '"`))
	}
	return names
}

// positions is nil unless each word is the position of a column.
func positions(words []string, first, columns int) (cover scp.Cover) {
	for _, word := range words {
		j, err := strconv.Atoi(word)
		if err != nil || j < first || j >= first+columns {
			return nil
		}
		cover = append(cover, int32(j-first))
	}
	slices.Sort(cover)
	return cover
}
