package find

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/catalog"
	"scplab/internal/input/published"
	"scplab/internal/wording"
	"scplab/store"
)

// WithNames tells the reader of a table which instances there are: the public ones, and the database's.
func (f Finder) WithNames(ctx context.Context, options published.Options) (published.Options, error) {
	held, err := f.knownCosts(ctx)
	options.Public, options.Own = catalog.BestKnownCosts(), map[string]*float64{}
	for _, c := range held {
		options.Own[c.Name] = c.BestKnown
	}
	return options, err
}

// ReadPublished reads a table of published results, whose instances may be those of the database.
func (f Finder) ReadPublished(ctx context.Context, path string, options published.Options) ([]store.Published, error) {
	options, err := f.WithNames(ctx, options)
	if err != nil {
		return nil, err
	}
	read, notes, err := input.ReadPublished(path, f.Options.Sheet, options)
	for _, note := range notes {
		f.Say(path + ": " + note)
	}
	results := make([]store.Published, len(read))
	for k, r := range read {
		results[k] = store.Published{
			Method: r.Method, Instance: r.Instance, Best: r.Best, Mean: r.Mean, Seconds: r.Seconds, Seeds: r.Seeds, BestKnown: r.BestKnown,
		}
	}
	return results, err
}

// knownCosts is empty if there is no database that can be opened, which whatever needs one reports.
func (f Finder) knownCosts(ctx context.Context) ([]store.StoredInstance, error) {
	db, err := store.Open(ctx, f.Database)
	if err != nil {
		return nil, nil
	}
	defer db.Close()
	return db.Instances(ctx, "*")
}

func (f Finder) readBestKnown() (map[string]float64, error) {
	if f.BestKnown == "" {
		return nil, nil
	}
	costs, notes, err := input.ReadBestKnown(f.BestKnown)
	for _, note := range notes {
		f.Say(f.BestKnown + ": " + note)
	}
	return costs, err
}

// applyGiven gives an instance its cost from the user's file, and reports whether it took it. A public instance keeps its own.
func (f Finder) applyGiven(c *store.StoredInstance, given map[string]float64) bool {
	cost, listed := given[c.Name]
	entry, public := catalog.ByHash(c.Hash)
	switch {
	case !listed:
		return false
	case public && cost != *entry.BestKnown:
		f.Say(fmt.Sprintf("warning: %s is a public instance, and keeps its best known cost of %s", c.Name, wording.Number(*entry.BestKnown)))
		return false
	case c.BestKnown != nil && *c.BestKnown != cost:
		f.Say(fmt.Sprintf("the best known cost of %s changes from %s to %s", c.Name, wording.Number(*c.BestKnown), wording.Number(cost)))
	}
	c.BestKnown = &cost
	return true
}

// addBestKnown gives the user's own instances the best known costs that the file has, or else the database.
func (f Finder) addBestKnown(ctx context.Context, problems []*store.Problem) error {
	given, err := f.readBestKnown()
	if err != nil || given == nil && !slices.ContainsFunc(problems, func(p *store.Problem) bool { return p.BestKnown == nil }) {
		return err
	}
	held, err := f.knownCosts(ctx)
	if err != nil {
		return err
	}
	for _, p := range problems {
		c := store.StoredInstance{Hash: p.Instance.Hash(), Name: p.Name, BestKnown: p.BestKnown}
		if k := slices.IndexFunc(held, func(h store.StoredInstance) bool { return h.Hash == c.Hash }); k >= 0 && c.BestKnown == nil {
			c.BestKnown = held[k].BestKnown
		}
		if _, listed := given[c.Name]; !listed {
			c.Name = p.Source.Name
		}
		if !f.applyGiven(&c, given) && given != nil && c.BestKnown == nil {
			f.Say(fmt.Sprintf("warning: %s has no cost for %s.%s", f.BestKnown, p.Name, fault.Suggest(p.Name, slices.Sorted(maps.Keys(given)))))
		}
		p.BestKnown = c.BestKnown
	}
	return nil
}

// GivenCosts returns the database's instances that the file of best known costs names, with those costs.
func (f Finder) GivenCosts(ctx context.Context, db *store.Store) (costs []store.StoredInstance, err error) {
	given, err := f.readBestKnown()
	if err != nil {
		return nil, err
	}
	held, err := db.Instances(ctx, "*")
	if err != nil {
		return nil, err
	}
	absent, listed := maps.Clone(given), len(given)
	for _, c := range held {
		if delete(absent, c.Name); f.applyGiven(&c, given) {
			costs = append(costs, c)
		}
	}
	names := fault.List(slices.Sorted(maps.Keys(absent)))
	if len(absent) == listed {
		return nil, fault.Inputf("%s holds none of the instances of %s (%s): give --best-known to `scplab run`", f.Database, f.BestKnown, names)
	} else if len(absent) > 0 {
		f.Say(fmt.Sprintf("warning: the costs of instances that %s does not hold are left out: %s", f.Database, names))
	}
	return costs, nil
}
