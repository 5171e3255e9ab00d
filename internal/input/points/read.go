package points

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

// reader makes a draft from the table of the elements and that of the sites, which may be the same.
type reader struct {
	source.Options
	elements, sites *table
	reach
	draft *problem.Draft
}

func read(src *source.File) (p *problem.Draft, err error) {
	r := &reader{Options: src.Options, draft: &problem.Draft{FirstNumber: 1, Places: &problem.Places{}}}
	if r.elements, err = whole(src, src.Options); err != nil {
		return nil, err
	}
	r.sites, r.ruler = r.elements, r.elements.ruler()
	if err := r.readElements(); err != nil {
		return nil, err
	}
	if err := r.readSites(); err != nil {
		return nil, r.ofSites(err)
	}
	if err := r.checkRest(); err != nil {
		return nil, err
	}
	p = r.draft
	p.Rows, p.Columns, p.Places.Globe, p.Places.Radii = r.elements.size(), r.sites.size(), r.globe, r.radii
	if p.Lists, err = r.pairs(p.Places.Sets, p.Places.Elements, mostPairs()); err != nil {
		return nil, err
	}
	r.describe()
	return p, nil
}

// ofSites names the file of --sites in an error, and drops the advice that would apply to the other file too.
func (r *reader) ofSites(err error) error {
	if r.SiteTable == nil {
		return err
	}
	advice := slices.DeleteFunc(slices.Clone(source.AdviceOf(err)), func(a source.Advice) bool { return a.Flags[0].Name == source.CoordinatesFlag })
	return source.Advise(fmt.Errorf("%s: %s", r.SiteTable.Name, err.Error()), advice...)
}

// take gives a role to the column that a flag names. It is nil if the flag is not given.
func (t *table) take(flag source.Flag) (*column, error) {
	c, err := reading.Find(t.columns, flag)
	switch c {
	case nil:
		return nil, err
	case t.x, t.y:
		return nil, fmt.Errorf("%s: that column holds coordinates", flag)
	}
	c.taken = true
	return c, nil
}

// prepare reads a table's positions, and sets aside the columns that are ignored.
func (r *reader) prepare(t *table) ([][2]float64, error) {
	for _, name := range r.Ignore {
		if _, err := t.take(source.IgnoreFlag.Is(name)); err != nil && !r.HasSideFile() {
			return nil, err
		}
	}
	t.declared = r.Layout != ""
	t.noteOrder()
	return t.positions()
}

func (r *reader) readElements() (err error) {
	p, t := r.draft, r.elements
	if p.Places.Elements, err = r.prepare(t); err != nil {
		return err
	}
	if r.Radius != "" {
		if r.common, err = r.given(r.Radius); err != nil {
			return err
		}
		r.radii, r.shown = []float64{r.common.amount * r.scale(r.common.unit)}, r.common.unit
	}
	for _, role := range p.Roles(reading.OwnRoles(r.Options)) {
		c, err := t.take(role.Flag)
		if err != nil {
			return err
		}
		*role.Place = &problem.Attribute{From: c.Term(), Cells: slices.Clip(c.cells), DecimalComma: t.decimalComma}
	}
	flag := source.ElementColumnFlag.Is(r.ElementColumn)
	if r.SiteTable == nil {
		if _, err := t.take(source.CostColumnFlag.Is(r.CostColumn)); err != nil {
			return err
		} else if flag.Value == "" {
			flag = source.SetColumnFlag.Is(r.SetColumn)
		}
	}
	p.RowNames, err = t.readNames(flag, -1)
	return err
}

func (t *table) readNames(flag source.Flag, side int) ([]string, error) {
	c, err := t.take(flag)
	if c == nil && err == nil {
		c = t.nameColumn(side)
	}
	return t.names(c), err
}

// siteTable opens the candidates. --coordinates applies to them only if they lack the usual headings, or have those that it gives.
func (r *reader) siteTable() (*table, error) {
	usual := r.Options
	usual.Coordinates = ""
	t, err := head(r.SiteTable.File, r.Options)
	if _, lacking := head(r.SiteTable.File, usual); lacking == nil && (err != nil || t.ordered) {
		return whole(r.SiteTable.File, usual)
	}
	return whole(r.SiteTable.File, r.Options)
}

func (r *reader) readSites() (err error) {
	p := r.draft
	p.Places.Sets, p.ColumnNames = p.Places.Elements, p.RowNames
	if r.SiteTable != nil {
		if r.sites, err = r.siteTable(); err != nil {
			return err
		}
		theirs := r.sites.ruler()
		if theirs.globe != r.globe {
			return fmt.Errorf("one file has latitudes and longitudes, and the other x and y: if they are of one kind, give --input-format %s or %s", GlobeLayout, PlaneLayout)
		} else if theirs.own != r.own && theirs.own != (unit{}) && r.own != (unit{}) {
			return fmt.Errorf("its coordinates are in %s, and those of the elements in %s: convert one", theirs.own.name, r.own.name)
		}
		if p.Places.Sets, err = r.prepare(r.sites); err != nil {
			return err
		}
		if _, err = r.sites.take(source.CostColumnFlag.Is(r.CostColumn)); err != nil {
			return err
		}
		if p.ColumnNames, err = r.sites.readNames(source.SetColumnFlag.Is(r.SetColumn), 1); err != nil {
			return err
		}
	} else if r.SetColumn != "" && r.ElementColumn != "" {
		if p.ColumnNames, err = r.sites.readNames(source.SetColumnFlag.Is(r.SetColumn), 1); err != nil {
			return err
		}
	}
	return cmp.Or(r.readRadii(), r.readCosts(), r.sites.checkKinds())
}

func (r *reader) readRadii() error {
	switch own := slices.DeleteFunc(r.sites.others(), func(c *column) bool { return !isRadius(c.Heading) }); {
	case len(own) > 1:
		return fmt.Errorf("any of the columns %s may be the radius: leave out the others with --ignore-column", reading.List(own))
	case len(own) == 1:
		r.ownRadii, own[0].taken = own[0], true
		return r.readOwn(r.sites, r.Radius != "")
	case r.Radius == "" && r.globe:
		return errors.New("it has coordinates, but not how far a site reaches: give --radius, such as --radius 8km")
	case r.Radius == "":
		return errors.New("it has coordinates, but not how far a site reaches: give --radius, in their unit")
	}
	return nil
}
