// Package catalog knows the public instances by name and hash, and finds their files.
package catalog

import (
	_ "embed"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"scplab/algo/scp"
)

// Entry is a public instance.
type Entry struct {
	Name string
	// Hash is empty for the four large rail files, which are checked by their size alone.
	Hash, size string
	BestKnown  *float64
	// File is its name in OR-Library, or empty if it is published elsewhere.
	File string
}

//go:embed known.tsv
var knownTable string

var entries = sync.OnceValue(func() (all []Entry) {
	for line := range strings.Lines(knownTable) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(fields) != 4 || strings.HasPrefix(line, "#") {
			continue
		}
		entry := Entry{Name: fields[0], File: strings.Trim(fields[1], "-"), Hash: fields[3]}
		if strings.Contains(entry.Hash, "x") {
			entry.Hash, entry.size = "", entry.Hash
		}
		if best, err := strconv.ParseFloat(fields[2], 64); err == nil {
			entry.BestKnown = &best
		}
		all = append(all, entry)
	}
	return all
})

func find(test func(Entry) bool) (Entry, bool) {
	if k := slices.IndexFunc(entries(), test); k >= 0 {
		return entries()[k], true
	}
	return Entry{}, false
}

// ByName looks a public instance up by its name.
func ByName(name string) (Entry, bool) { return find(func(e Entry) bool { return e.Name == name }) }

// ByHash looks a public instance up by its content.
func ByHash(hash string) (Entry, bool) { return find(func(e Entry) bool { return e.Hash == hash }) }

// Names lists the OR-Library instances that match a pattern such as scp4*, in the library's order.
func Names(pattern string) []string {
	var names []string
	for _, entry := range entries() {
		if matches, _ := path.Match(pattern, entry.Name); matches && entry.File != "" { // a bad pattern matches nothing
			names = append(names, entry.Name)
		}
	}
	return names
}

// BestKnownCosts has every public instance by its name.
func BestKnownCosts() map[string]*float64 {
	costs := map[string]*float64{}
	for _, entry := range entries() {
		costs[entry.Name] = entry.BestKnown
	}
	return costs
}

// Is reports whether an instance is the one that the entry describes.
func (e Entry) Is(in *scp.Instance) bool {
	if e.Hash == "" {
		return e.size == fmt.Sprintf("%dx%d", in.Rows(), in.Columns())
	}
	return e.Hash == in.Hash()
}

// DemoName is the instance that is generated, and so needs no file.
const DemoName = "demo"

// DemoRecipe is the recipe of OR-Library's set 4.
var DemoRecipe = scp.Recipe{Rows: 200, Columns: 1000, Density: 0.02, MinCost: 1, MaxCost: 100, Seed: 1}
