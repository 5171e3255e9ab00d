package input_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"scplab/algo/scp"
	"scplab/internal/input"
)

func only(values ...string) input.Options { return input.Options{Only: input.Picks("--only", values)} }

// A part is the same whether its file lists rows or columns, and whether it is cut while reading or afterwards.
func TestOnlyKeepsTheNamedRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var rows, wantedRows scp.Lists
		var wanted []string
		for i := range 2 + rng.IntN(8) {
			row := slices.Compact([]int32{rng.Int32N(3), 2 + rng.Int32N(3)})
			if rows.Append(row...); i == 1 || i > 1 && rng.IntN(2) == 0 {
				wantedRows.Append(row...)
				wanted = append(wanted, strconv.Itoa(i+1))
			}
		}
		whole, errWhole := scp.FromRows(rows, scp.UnitCosts(5))
		part, errPart := scp.FromRows(wantedRows, scp.UnitCosts(5))
		if errWhole != nil || errPart != nil {
			t.Fatal(errWhole, errPart)
		}
		check := func(how string, file *input.File, err error) {
			if err != nil || file.Instance.Hash() != part.Hash() || !slices.Equal(file.RowNames, wanted) || file.Unwanted != rows.Len()-len(wanted) {
				t.Fatalf("%s, --only %v of %v: %+v, %v", how, wanted, rows, file, err)
			}
		}
		options, built := only(strings.Join(wanted, ","), wanted[0]), &input.File{Instance: whole, FirstNumber: 1}
		for _, options.Layout = range []string{"orlib", "rail"} {
			var text strings.Builder
			if write, err := input.Writer(options.Layout); err != nil || write(&text, built) != nil {
				t.Fatal("cannot write", options.Layout)
			}
			file, err := input.Parse("f", []byte(text.String()), options)
			check(options.Layout, file, err)
		}
		built, err := input.Ask(built, options)
		check("built", built, err)
	}
}

func TestOnly(t *testing.T) {
	const (
		table = "town,North,South\ncost,2,3\nAlder,1,0\nFar,0,0\n\"Birch, Upper\",1,1\n"
		model = "min\n x + y + z\nst\n a: x + y >= 1\n b: y + z >= 1\nbounds\n z = 1\nbinary\n x y z\nend\n"
	)
	for _, c := range []struct{ text, only, want string }{
		{table, "birch,  upper,ALDER", `["Alder" "Birch, Upper"]`},
		{table, "Alder,Far", `no set covers 1 of the 2 wanted elements ("Far")`},
		{table, "Aldr", `--only: it has no element named "Aldr". Did you mean "Alder"?`},
		{table, "@absent.txt", "--only: absent.txt"},
		{"2 2\n1 1\n1 1\n1 2\n", "3", "its elements are numbered from 1 to 2"},
		{model, "a", `["a" "z = 1"]`},
	} {
		file, err := input.Parse("f", []byte(c.text), only(c.only))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%q", file.RowNames)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("--only %s: got %s, want %s", c.only, got, c.want)
		}
	}
}
