package lab

import (
	"context"
	"fmt"

	"scplab/internal/fault"
	"scplab/internal/input/catalog"
	"scplab/internal/lab/find"
	"scplab/store"
)

// The parts of a merge are the databases that it brings in.

// VerifiedParts checks the databases of a merge before anything of them is stored.
// IsTarget recognises the database that they are to be merged into.
func VerifiedParts(ctx context.Context, paths []string, isTarget func(path string) bool) (parts []store.Part, err error) {
	for _, path := range paths {
		if isTarget(path) {
			return nil, fault.Inputf("%s is the database that is being merged into: leave it out of the parts", path)
		}
		if err := CheckPart(ctx, path); err != nil {
			return nil, fmt.Errorf("nothing was merged: %w", err)
		}
		parts = append(parts, store.Part{Path: path})
	}
	return parts, nil
}

// CheckPart is an error if a database fails verification. It downloads nothing.
func CheckPart(ctx context.Context, path string) error {
	db, err := store.Open(ctx, path)
	if err != nil {
		return err
	}
	defer db.Close()
	ids, err := db.Select(ctx, store.Filter{})
	if err != nil {
		return err
	}
	shelf := catalog.FromEnvironment()
	shelf.Offline = true
	findings, err := (&Lab{Store: db, Finder: find.Finder{Shelf: shelf, Say: func(string) {}}}).Verify(ctx, ids)
	flaws := findings.Flaws()
	if len(flaws) == 0 {
		return err
	}
	detail := flaws[0].Detail
	if id := flaws[0].Experiment; id > 0 {
		detail = fmt.Sprintf("experiment %d: %s", id, detail)
	}
	return fault.Inputf("%s fails `scplab verify`: %s", path, detail)
}

// Narrow limits the parts of a merge to what the choice picks in them.
func (c Choice) Narrow(ctx context.Context, parts []store.Part) error {
	var dbs []*store.Store
	for _, part := range parts {
		db, err := store.Open(ctx, part.Path)
		if err != nil {
			return err
		}
		defer db.Close()
		dbs = append(dbs, db)
	}
	picked, err := c.In(ctx, dbs...)
	for k, chosen := range picked {
		parts[k].Experiments, parts[k].Races = append([]int64{}, chosen.Experiments...), chosen.Races // nil would take all
		parts[k].WithPublished = true
	}
	return err
}
