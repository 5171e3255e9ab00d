package lab

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/catalog"
	"scplab/internal/lab/restrict"
	"scplab/store"
)

const unicostSuffix = "-unicost"

// Finder turns what a user typed into instances.
type Finder struct {
	// Database is the path of a database to look in, if it exists.
	Database string
	Shelf    catalog.Shelf
	Options  input.Options
	// BestKnown is the path of a file with the best known costs of the user's instances, or empty.
	BestKnown string
	Say       func(string)
	// timeLimit, if not 0, is that of the one experiment for which a file is read.
	timeLimit time.Duration
}

// leastReadingTime lets a very short time limit still give an answer.
const leastReadingTime = 2 * time.Second

// IsFile reports whether a word stands for a file.
func IsFile(word string) bool {
	_, err := os.Stat(word)
	return err == nil || word == input.Stdin
}

// SplitLists splits words at their commas, except those that name a file.
func SplitLists(words []string) (items []string) {
	for _, word := range words {
		if IsFile(word) {
			items = append(items, word)
		} else {
			items = append(items, strings.Split(word, ",")...)
		}
	}
	return items
}

// Expand replaces patterns such as scp4* by the files, or else the known names, that they match.
func Expand(words []string) (expanded []string, err error) {
	for _, word := range words {
		matches := []string{word}
		if !IsFile(word) && strings.ContainsAny(word, "*?[") {
			if matches = catalog.Names(word); len(matches) == 0 {
				matches, _ = filepath.Glob(word) // a bad pattern matches nothing
			}
			if len(matches) == 0 {
				return nil, fault.Inputf("%q matches no file and no known instance: `scplab instance` lists the names", word)
			}
		}
		expanded = append(expanded, matches...)
	}
	return expanded, nil
}

// FindAll finds the instance of each word, and stops at the first error.
func (f Finder) FindAll(ctx context.Context, words []string) (problems []*store.Problem, err error) {
	problems = make([]*store.Problem, len(words))
	for k, word := range words {
		if problems[k], err = f.Find(ctx, word); err != nil {
			return nil, err
		}
	}
	return problems, f.addBestKnown(ctx, problems)
}

// Find looks, in this order, at: a file of that name; the database; the user's folders; the cache; OR-Library.
func (f Finder) Find(ctx context.Context, word string) (*store.Problem, error) {
	if info, err := os.Stat(word); word == input.Stdin || err == nil && !(info.IsDir() && isKnown(word)) {
		return f.read(ctx, word, true)
	}
	problem, storedNames, err := f.stored(ctx, word)
	if problem != nil || err != nil {
		return problem, err
	}
	if word == catalog.DemoName {
		in, err := scp.Generate(catalog.DemoRecipe)
		if err != nil {
			return nil, err
		}
		return f.problem(in, store.Source{Name: word, Layout: "generated", FirstNumber: 1}), nil
	}
	if path, ok := f.Shelf.InFolders(word); ok {
		return f.read(ctx, path, false)
	}
	entry, ok := catalog.ByName(word)
	switch {
	case ok && entry.File != "":
		file, err := f.Shelf.Fetch(ctx, entry, f.Say)
		if err != nil {
			return nil, err
		}
		return f.problem(file.Instance, store.Source{Name: word, Layout: file.Layout, FirstNumber: file.FirstNumber}), nil
	case ok:
		return nil, fault.Inputf("%s is not in OR-Library, so scplab cannot download it: give the path of its file", word)
	}
	names := slices.Concat(storedNames, catalog.Names("*"), []string{catalog.DemoName})
	return nil, fault.Inputf("there is no file or instance named %q.%s `scplab instance` lists the known names", word, fault.Suggest(word, names))
}

func isKnown(name string) bool {
	_, known := catalog.ByName(name)
	return known || name == catalog.DemoName
}

func (f Finder) read(ctx context.Context, path string, keepPath bool) (*store.Problem, error) {
	if f.timeLimit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeoutCause(ctx, max(f.timeLimit, leastReadingTime),
			fmt.Errorf("--time-limit %s ran out while it was being read: give more time, or save it as CSV, which is quicker to read", f.timeLimit))
		defer cancel()
	}
	file, err := input.Read(ctx, path, f.Options)
	if err != nil {
		return nil, err
	}
	for _, note := range file.Notes {
		f.Say(path + ": " + note)
	}
	source := store.Source{
		Name: file.Name, Layout: file.Layout, FirstNumber: file.FirstNumber, RowNames: file.RowNames, ColumnNames: file.ColumnNames,
		LeftOut: file.LeftOut, TooDear: file.TooDear, Rounding: file.Rounding,
	}
	if keepPath && path != input.Stdin {
		if source.Path, err = filepath.Abs(path); err != nil {
			return nil, err
		}
	}
	return f.problem(file.Instance, source), nil
}

// AsFile gives an instance the row and column names, or the numbering, of the file that it came from.
func AsFile(in *scp.Instance, source store.Source) *input.File {
	return &input.File{Instance: in, FirstNumber: source.FirstNumber, RowNames: source.RowNames, ColumnNames: source.ColumnNames, TooDear: source.TooDear}
}

// problem names an instance. It gets the name of a published instance only if it has
// that instance's content, whatever its file is called.
func (f Finder) problem(in *scp.Instance, source store.Source) *store.Problem {
	if f.Options.Unicost {
		source.Rounding = 0
		if in = in.Unicost(); !strings.HasSuffix(source.Name, unicostSuffix) {
			source.Name += unicostSuffix
		}
	}
	p := &store.Problem{Instance: in, Name: source.Name, Source: source}
	if entry, ok := catalog.ByHash(in.Hash()); ok {
		p.Name, p.BestKnown = entry.Name, entry.BestKnown
	} else if entry, ok := catalog.ByName(p.Name); ok && !entry.Is(in) || p.Name == catalog.DemoName && source.Layout != "generated" {
		p.Name = store.DistinctName(p.Name, in.Hash())
		f.Say(fmt.Sprintf("this is not the known instance %s, so it is called %s", source.Name, p.Name))
	} else if ok && f.Options.Costs == "" { // it is known by its name and its size
		p.BestKnown = entry.BestKnown
	}
	return p
}

// stored looks in the database. Without a match it returns the names that are there.
func (f Finder) stored(ctx context.Context, word string) (*store.Problem, []string, error) {
	db, err := store.Open(ctx, f.Database)
	if err != nil {
		return nil, nil, nil // a database that cannot be read is reported by whatever needs it
	}
	defer db.Close()
	matches, err := db.Instances(ctx, word)
	if isKnown(word) {
		matches = slices.DeleteFunc(matches, func(m store.StoredInstance) bool { return m.Name != word })
	}
	if err != nil {
		return nil, nil, err
	}
	if len(matches) == 0 {
		all, err := db.Instances(ctx, "*")
		var names []string
		for _, instance := range all {
			names = append(names, instance.Name)
		}
		return nil, names, err
	}
	if len(matches) > 1 {
		var hashes []string
		for _, match := range matches {
			hashes = append(hashes, fmt.Sprintf("%.12s (%s)", match.Hash, match.Name))
		}
		return nil, nil, fault.Inputf("%s holds several instances called %q: give the file, or one of the hashes %s", f.Database, word, fault.List(hashes))
	}
	source, err := db.Source(ctx, matches[0].SourceID)
	if err != nil {
		return nil, nil, err
	}
	if f.Options.Unicost && source.TooDear != nil {
		return nil, nil, fault.Inputf("the stored %s lacks the sets that were too dear to be chosen, which --unicost needs: give its file", word)
	}
	in, err := f.Recover(ctx, db, matches[0].Hash, source)
	if err != nil {
		return nil, nil, err
	}
	return f.problem(in, source), nil, nil
}

// Recover returns a stored instance. If the database lacks its matrix, it is
// sought where it came from, and recognised by its hash.
func (f Finder) Recover(ctx context.Context, db *store.Store, hash string, source store.Source) (*scp.Instance, error) {
	in, err := db.Instance(ctx, hash)
	if !errors.Is(err, store.ErrNoMatrix) {
		return in, err
	}
	name := strings.TrimSuffix(source.Name, unicostSuffix)
	if entry, ok := catalog.ByHash(hash); ok {
		name = entry.Name
	}
	outside := Finder{Shelf: f.Shelf, Say: f.Say}
	cause := errors.New("the file that it came from has changed, or needs flags to be read: repeat the command that first read it")
	for _, word := range []string{source.Path, name} {
		if info, err := os.Stat(word); word == "" || word == input.Stdin || err == nil && !info.Mode().IsRegular() && !info.IsDir() {
			continue // a stored path must not make scplab wait on a pipe or a device
		}
		problem, err := outside.Find(ctx, word)
		if err != nil {
			cause = err
			continue
		}
		for _, in := range []*scp.Instance{problem.Instance, problem.Instance.Unicost()} {
			if len(source.Required)+len(source.Forbidden) > 0 {
				in = restrict.Again(in, source)
			}
			if in != nil && in.Hash() == hash {
				return in, nil
			}
		}
	}
	return nil, fmt.Errorf("%w, and %s cannot be found again: %w", store.ErrNoMatrix, source.Name, cause)
}
