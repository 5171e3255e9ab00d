package find

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/catalog"
	"scplab/internal/lab/restrict"
	"scplab/store"
)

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
	if source.Places, err = db.Places(ctx, source); err != nil && !errors.Is(err, store.ErrNoMatrix) {
		return nil, nil, err
	}
	source.PlacesHash = "" // the flags may leave elements out
	p, err := f.built(in, source)
	return p, nil, err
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
