// Package testkit supplies instances to the tests.
package testkit

import (
	"flag"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"pgregory.net/rapid"

	"scplab/algo/scp"
	"scplab/internal/input"
)

// PublicPath returns the path of a public instance file, such as
// orlib/scp41.txt, or skips the test: the project ships none.
func PublicPath(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("SCPLAB_TEST_INSTANCES")
	if folder == "" {
		_, here, _, _ := runtime.Caller(0)
		folder = filepath.Join(filepath.Dir(here), "..", "..", "..", "shared", "instances")
	}
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is absent; SCPLAB_TEST_INSTANCES can name the folder of public instances", path)
	}
	return path
}

// Public reads a public instance, or skips the test.
func Public(t testing.TB, name string) *scp.Instance {
	t.Helper()
	file, err := input.Read(t.Context(), PublicPath(t, name), input.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file.Instance
}

// Random generates an instance with costs from 1 to 100.
func Random(t testing.TB, rows, columns int, density float64, seed uint64) *scp.Instance {
	t.Helper()
	in, err := scp.Generate(scp.Recipe{Rows: rows, Columns: columns, Density: density, MinCost: 1, MaxCost: 100, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Check is rapid.Check with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		if err := flag.Set("rapid.seed", "2012"); err != nil {
			t.Fatal(err)
		}
	}
	if err := flag.Set("rapid.nofailfile", "true"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}

// Small draws an instance of at most 12 rows and 14 columns, which may have
// free, empty and equal columns and decimal costs.
func Small(t *rapid.T) *scp.Instance {
	m, n := rapid.IntRange(1, 12).Draw(t, "rows"), rapid.IntRange(1, 14).Draw(t, "columns")
	highest := rapid.SampledFrom([]int64{1, 3, 20, 100_000}).Draw(t, "highest cost")
	costs := scp.Costs{
		Units:    rapid.SliceOfN(rapid.Int64Range(0, highest), n, n).Draw(t, "costs"),
		Decimals: rapid.IntRange(0, 3).Draw(t, "decimals"),
	}
	var rows scp.Lists
	for range m {
		rows.Append(rapid.SliceOfN(rapid.Int32Range(0, int32(n-1)), 1, 6).Draw(t, "row")...)
	}
	in, err := scp.FromRows(rows, costs)
	if err != nil {
		t.Fatal(err)
	}
	return in
}
