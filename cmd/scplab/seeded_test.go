package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var seededExports = []string{"runs", "improvements"}

// seeded is what one revision of a solver gives in one case. It is stored in files whose names begin with the case's.
type seeded struct {
	revision int
	tables   map[string]csvLines // by the export's name
}

// csvLines are the lines of a CSV file, the headings first.
type csvLines [][]string

func (r csvLines) only(wanted func(heading string) bool) csvLines {
	kept := make(csvLines, len(r))
	for k, heading := range r[0] {
		if wanted(heading) {
			for line := range r {
				kept[line] = append(kept[line], r[line][k])
			}
		}
	}
	return kept
}

// differsFrom describes the first line that is not as stored. It looks only at the stored columns, since a new one changes no result.
func (r csvLines) differsFrom(stored csvLines) error {
	r = r.only(func(heading string) bool { return slices.Contains(stored[0], heading) })
	for k := range min(len(r), len(stored)) {
		if !slices.Equal(r[k], stored[k]) {
			return fmt.Errorf("line %d differs:\n     %s\nwant %s\ngot  %s", k+1, strings.Join(stored[0], ","), strings.Join(stored[k], ","), strings.Join(r[k], ","))
		}
	}
	if len(r) != len(stored) {
		return fmt.Errorf("it has %d lines, and there are now %d", len(stored), len(r))
	}
	return nil
}

// match is an error unless the files hold these results. Told to renew them, it writes them instead,
// unless that would give the stored revision other results or lower it.
func (s seeded) match(prefix string, renew bool) error {
	const command = "`go test ./cmd/scplab -run TestSeededResults -update`"
	stored, err := readSeeded(prefix)
	if err != nil {
		return err
	}
	if s.revision < stored.revision {
		return fmt.Errorf("the solver's Revision fell from %d to %d", stored.revision, s.revision)
	}
	if rose := stored.revision > 0 && s.revision > stored.revision; !rose {
		for export, table := range stored.tables {
			if err := s.tables[export].differsFrom(table); err != nil {
				return fmt.Errorf("%s-%s.csv: %w\nA deliberate change to a solver's results needs its Revision raised. Then run %s", prefix, export, err, command)
			}
		}
	}
	if renew {
		return s.write(prefix)
	}
	// A revision that rose is stored at once, or it would excuse a later change.
	if s.revision != stored.revision || slices.ContainsFunc(seededExports, func(export string) bool {
		return stored.tables[export] == nil || !slices.Equal(stored.tables[export][0], s.tables[export][0])
	}) {
		return fmt.Errorf("%s lacks a revision, a table or a column of today's: run %s", prefix, command)
	}
	return nil
}

// readSeeded leaves out what has no file.
func readSeeded(prefix string) (s seeded, err error) {
	data, err := os.ReadFile(prefix + "-revision.txt")
	if err == nil {
		s.revision, err = strconv.Atoi(strings.TrimSpace(string(data)))
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return s, err
	}
	s.tables = map[string]csvLines{}
	for _, export := range seededExports {
		data, err := os.ReadFile(prefix + "-" + export + ".csv")
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return s, err
		}
		if s.tables[export], err = csv.NewReader(bytes.NewReader(data)).ReadAll(); err != nil || len(s.tables[export]) == 0 {
			return s, errors.Join(fmt.Errorf("%s-%s.csv holds no table", prefix, export), err)
		}
	}
	return s, nil
}

func (s seeded) write(prefix string) error {
	for export, table := range s.tables {
		var text bytes.Buffer
		if err := csv.NewWriter(&text).WriteAll(table); err != nil {
			return err
		}
		if err := os.WriteFile(prefix+"-"+export+".csv", text.Bytes(), 0o644); err != nil {
			return err
		}
	}
	return os.WriteFile(prefix+"-revision.txt", fmt.Appendln(nil, s.revision), 0o644)
}

func TestOnlyAHigherRevisionRenewsSeededResults(t *testing.T) {
	results := func(revision int, runs csvLines) seeded {
		return seeded{revision, map[string]csvLines{"runs": runs, "improvements": {{"cost"}, {"7"}}}}
	}
	first := results(2, csvLines{{"slot", "cost"}, {"1", "7"}})
	for _, c := range []struct {
		name    string
		now     seeded
		refusal string
	}{
		{"another cost", results(2, csvLines{{"slot", "cost"}, {"1", "6"}}), "line 2 differs"},
		{"another run", results(2, csvLines{{"slot", "cost"}, {"1", "7"}, {"2", "7"}}), "there are now 3"},
		{"a column less", results(2, csvLines{{"slot"}, {"1"}}), "line 1 differs"},
		{"a lower revision", results(1, first.tables["runs"]), "fell from 2 to 1"},
		{"a column more", results(2, csvLines{{"slot", "work", "cost"}, {"1", "3", "7"}}), ""},
		{"a higher revision", results(3, first.tables["runs"]), ""},
		{"another cost under a higher revision", results(3, csvLines{{"slot", "cost"}, {"1", "6"}}), ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			prefix := filepath.Join(t.TempDir(), "case")
			if first.match(prefix, false) == nil {
				t.Error("a case passed with nothing stored")
			}
			must(t, first.match(prefix, true))
			if c.now.match(prefix, false) == nil {
				t.Error("it passed before it was renewed")
			}
			err, kept := c.now.match(prefix, true), first
			if c.refusal == "" {
				must(t, err)
				kept = c.now
			} else if err == nil || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("renewing gave %v", err)
			}
			must(t, kept.match(prefix, false))
		})
	}
}
