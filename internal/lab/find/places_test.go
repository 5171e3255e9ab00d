package find_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"scplab/internal/input"
	"scplab/internal/lab/find"
	"scplab/internal/lab/restrict"
	"scplab/store"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func TestPlacesFollowTheirRowsIntoTheDatabaseAndItsCopies(t *testing.T) {
	ctx, folder := t.Context(), t.TempDir()
	path := func(name string) string { return filepath.Join(folder, name) }
	for name, text := range map[string]string{"towns.csv": "name,x,y\na,1,0\nb,2,0\nc,3,0\nd,4,0\ne,5,0\n", "sites.csv": "name,x,y\nB,2,0\nC,3,0\nD,4,0\nE,5,0\n"} {
		must(0, os.WriteFile(path(name), []byte(text), 0o600))(t)
	}
	f := find.Finder{Database: path("a.db"), Say: func(string) {}, Options: input.Options{
		Radius: "0.5", Sites: path("sites.csv"), SkipUncoverable: true, Only: input.Picks("--only", []string{"a,c,d,e"}),
	}}
	read := must(f.Find(ctx, path("towns.csv")))(t)
	restricted := must(restrict.Wishes{Require: []string{"C"}, Forbid: []string{"D"}, SkipUncoverable: true}.Apply(read, f.Say))(t)
	db := must(store.Create(ctx, f.Database, f.Say))(t)
	defer db.Close()
	settings := store.Settings{Solver: "lagrange", Mode: store.Fixed, Population: 1, Penalty: "work"}
	must(db.Plan(ctx, store.Origin{}, []store.Plan{{Problem: read, Study: "s", Settings: settings, Generations: 1}}))(t)
	f.Options = input.Options{Question: input.Question{MaxSets: "1"}}
	asked := must(f.Find(ctx, read.Name))(t)
	problems := []*store.Problem{restricted, asked}
	ids := must(db.Plan(ctx, store.Origin{}, []store.Plan{
		{Problem: restricted, Study: "s", Settings: settings, Generations: 1}, {Problem: asked, Study: "s", Settings: settings, Generations: 1},
	}))(t)
	must(0, db.CopySelection(ctx, path("b.db"), store.Selection{Experiments: ids}, true))(t)
	must(0, db.Copy(ctx, path("bare.db"), false))(t)
	copied, bare := must(store.Open(ctx, path("b.db")))(t), must(store.Open(ctx, path("bare.db")))(t)
	defer copied.Close()
	defer bare.Close()
	for k, want := range []string{"[[3 0] [5 0]] [a d] [[1 0] [4 0]]", "[[3 0] [4 0] [5 0]] [a] [[1 0]]"} {
		source := must(copied.Source(ctx, must(copied.Instances(ctx, problems[k].Instance.Hash()))(t)[0].SourceID))(t)
		places := must(copied.Places(ctx, source))(t)
		if got := fmt.Sprint(places.Elements, source.LeftOut, places.LeftOut); got != want || len(places.Sets) != 4 || !slices.Equal(places.Radii, []float64{0.5}) {
			t.Errorf("%s: %s, %v", source.Name, got, places)
		}
		if _, err := bare.Places(ctx, source); !errors.Is(err, store.ErrNoMatrix) {
			t.Errorf("a copy without matrices: %v", err)
		}
	}
}
