// Package find turns what a user typed into instances: a file, a name in the database, a public name or a pattern.
package find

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

// Finder turns what a user typed into instances.
type Finder struct {
	// Database is the path of a database to look in, if it exists.
	Database string
	Shelf    catalog.Shelf
	Options  input.Options
	// BestKnown is the path of a file with the best known costs of the user's instances, or empty.
	BestKnown string
	Say       func(string)
	// TimeLimit, if not 0, is that of the one experiment for which a file is read.
	TimeLimit time.Duration
}

// leastReadingTime lets a very short time limit still give an answer.
const leastReadingTime = 2 * time.Second

// FindAll finds the instance of each word, under each of the limits in turn, and stops at the first error.
func (f Finder) FindAll(ctx context.Context, words []string) (problems []*store.Problem, err error) {
	asked, err := f.Options.Parse()
	if err != nil {
		return nil, fault.Input(err)
	}
	for _, word := range words {
		p, err := f.first(ctx, word)
		if err != nil {
			return nil, err
		}
		each, err := underEach(p, asked.Limits)
		if err != nil {
			return nil, err
		}
		problems = append(problems, each...)
	}
	return problems, f.addBestKnown(ctx, problems)
}

// Find finds the one instance of a word.
func (f Finder) Find(ctx context.Context, word string) (*store.Problem, error) {
	if err := f.OneLimit(); err != nil {
		return nil, err
	}
	return f.first(ctx, word)
}

// OneLimit is an error if the options would make several instances of one file.
func (f Finder) OneLimit() error {
	asked, err := f.Options.Parse()
	if err == nil && len(asked.Limits) > 1 {
		err = fmt.Errorf("--%s takes one value here, since each makes an instance of its own", asked.Limits[0].Kind)
	}
	return fault.Input(err)
}

// Restrict applies wishes to the problem of a word. If they need a set that was set aside as too dear, the file is read again with it.
func (f Finder) Restrict(ctx context.Context, word string, p *store.Problem, wishes restrict.Wishes) (*store.Problem, error) {
	restricted, err := wishes.Apply(p, f.Say)
	if !errors.Is(err, restrict.ErrNeedsDear) || word == input.Stdin || !IsFile(word) {
		return restricted, err
	}
	f.Say(word + ": it is read again with all its sets, since --require or --forbid may call for a dear one")
	f.Options.KeepDear = true
	if p, err = f.Find(ctx, word); err != nil {
		return nil, err
	}
	return wishes.Apply(p, f.Say)
}

// first finds an instance under the first limit. It looks, in this order, at: a file of that name; the database; the user's folders; the cache; OR-Library.
func (f Finder) first(ctx context.Context, word string) (*store.Problem, error) {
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
		return f.built(in, store.Source{Name: word, Layout: "generated", FirstNumber: 1})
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
		return f.built(file.Instance, sourceOf(file, word))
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
	if f.TimeLimit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeoutCause(ctx, max(f.TimeLimit, leastReadingTime),
			fmt.Errorf("--time-limit %s ran out while it was being read: give more time, or save it as CSV, which is quicker to read", f.TimeLimit))
		defer cancel()
	}
	file, err := input.Read(ctx, path, f.Options)
	if err != nil {
		return nil, err
	}
	for _, note := range file.Notes {
		f.Say(path + ": " + note)
	}
	source := sourceOf(file, file.Name)
	if radius := f.Options.Radius; file.Places != nil && radius != "" {
		source.Name += "-radius-" + strings.NewReplacer(" ", "", ",", ".").Replace(radius)
	}
	if f.Options.Only.Given() && source.Unwanted > 0 {
		source.Name += onlySuffix(source)
	}
	if keepPath && path != input.Stdin {
		if source.Path, err = filepath.Abs(path); err != nil {
			return nil, err
		}
	}
	return f.problem(file.Instance, source), nil
}
