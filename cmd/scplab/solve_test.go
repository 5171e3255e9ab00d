package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"scplab/solve"
)

func TestPackageSolveAnswersAsRunDoes(t *testing.T) {
	f := newFolder(t)
	examples, err := filepath.Abs("../../examples")
	must(t, err)
	must(t, os.CopyFS(f.path, os.DirFS(examples)))
	t.Chdir(f.path)
	f.run("generate --rows 40 --columns 120 --density 0.08 --output ties.txt")
	seeded := map[string]bool{}
	for _, c := range []struct {
		line string
		seed int64
	}{
		{"ties.txt --unicost", 1},
		{"ties.txt --unicost", 2},
		{"ties.txt --unicost", 3},
		{"depots.csv --radius 25 --require Airport --forbid Canal --skip-uncoverable", 1},
		{"staffing.csv --elements staffing-needs.csv --need-column staff --copies any", 1},
		{"towns.csv --sites sites.csv --radius 8km --weight-column people --budget 250", 1},
		{"towns.csv --radius 8km --weight-column people --share 80%", 1},
	} {
		var rows []struct {
			Chosen               []json.RawMessage
			Cost, Spent, Covered float64
			Bound                float64 `json:"lower_bound"`
			Stop                 string
		}
		must(t, json.Unmarshal([]byte(f.run(fmt.Sprintf("run %s --seed %d --db :memory: --format json", c.line, c.seed))), &rows))
		row := rows[0]
		want := solve.Result{Cost: row.Cost, Bound: row.Bound, Proven: row.Stop == "proof", Spent: row.Spent, Covered: row.Covered}
		for _, name := range row.Chosen {
			want.Sets = append(want.Sets, strings.Trim(string(name), `"`))
		}
		words := strings.Fields(c.line)
		got, err := solve.File(t.Context(), words[0], solve.Options{Seed: c.seed, Flags: words[1:]})
		if got.Notes = nil; err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s, seed %d:\n got %+v, %v\nwant %+v", c.line, c.seed, got, err, want)
		}
		if words[0] == "ties.txt" {
			seeded[fmt.Sprint(got.Sets)] = true
		}
	}
	if len(seeded) < 2 {
		t.Error("all seeds give one cover, so this cannot tell whether the seed is passed on")
	}
}
