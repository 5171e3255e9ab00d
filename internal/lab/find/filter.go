package find

import (
	"context"
	"os"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/store"
)

// InstanceFilter turns the names, patterns and files that a user typed into the Instances of a store.Filter.
func InstanceFilter(ctx context.Context, db *store.Store, words []string) (instances []string, err error) {
	for _, word := range words {
		terms, err := filterTerms(ctx, db, word)
		if err != nil {
			return nil, err
		}
		if slices.Contains(terms, "") { // which would match every instance that has no file
			return nil, fault.Inputf("--instance has an empty name")
		}
		instances = append(instances, terms...)
	}
	return instances, nil
}

// filterTerms splits a word at its commas, unless it is a name or a file. A file is matched by the hash of its present content.
func filterTerms(ctx context.Context, db *store.Store, word string) ([]string, error) {
	named, err := db.Instances(ctx, word)
	if err != nil || len(named) > 0 {
		return []string{word}, err
	}
	if info, err := os.Stat(word); err != nil || !info.Mode().IsRegular() {
		return strings.Split(word, ","), nil //nolint:nilerr // it is no file
	}
	if file, err := input.Read(ctx, word, input.Options{}); err == nil {
		if held, err := db.Instances(ctx, file.Instance.Hash()); err != nil || len(held) > 0 {
			return []string{file.Instance.Hash()}, err
		}
	}
	// The file needs flags to be read, or has changed since it was run, so it is matched by its path.
	return []string{AbsoluteIfFile(word)}, nil
}
