package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	style "github.com/jedib0t/go-pretty/v6/text"
	"pgregory.net/rapid"

	"scplab/internal/results/tabular"
)

func fittedTo(width int, fit Fit, sheet tabular.Sheet) string {
	var out strings.Builder
	_ = fit.Write(&out, sheet, width) // a builder does not fail
	return out.String()
}

func TestANarrowTableKeepsNamesAndCaveats(t *testing.T) {
	sheet := sheetOf("instance|variant|evaluations_to_best|mean|verification|failed_runs|generations|study",
		"p|exec fixed runner=swarm@40572c tries=1 noise=0.5|11|1.5|verified|0|1|pilot",
		"p|exec fixed runner=swarm@40572c tries=4 noise=0.5|12|2.5|unverified|3|1|pilot",
		"q|exec fixed runner=swarm@40572c tries=4 noise=0.5|13|3.5|verified|0|1|pilot",
		"q|exec fixed runner=swarm@40572c tries=4 noise=0.5|14|4.5|verified|0|8|pilot")
	want := `instance  variant           mean  generations  !
p         exec … tries=1 …   1.5            1
p         exec … tries=4 …   2.5            1  ab
q         exec … tries=4 …   3.5            1
q         exec … tries=4 …   4.5            8

Rows marked a: verification = unverified.
Rows marked b: failed_runs = 3.
In a name, … stands for words that --format csv has.
Left out for lack of room: evaluations_to_best,
verification, failed_runs. Use --format csv for
every column.
The same in every row: study = pilot.
`
	if got := fittedTo(52, Fit{Wanted: []string{"mean"}}, sheet); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestATableThatKeepsEverythingIsTurned(t *testing.T) {
	sheet := sheetOf("id|first_long_column|second_long_column", "1|10|100", "2|20|200")
	if got := fittedTo(40, Fit{}, sheet); got != "id                  1    2\nfirst_long_column   10   20\nsecond_long_column  100  200\n" {
		t.Errorf("got:\n%s", got)
	}
}

func TestShortNamesKeepWhatTellsThemApart(t *testing.T) {
	want := map[string]string{
		"aco control population=8 beta=1 (unverified)": "aco … (unverified)",
		"aco control population=8 beta=10":             "aco … beta=10",
		"towns-radius-8km-by-people-share-50":          "towns-…-share-50",
		"towns-radius-8km-by-people-share-90":          "towns-…-share-90",
		"散布探索法の改良版アルゴリズム":                              "散布探索法の改良版アルゴリズム",
	}
	var names []string
	for name := range want {
		names = append(names, name)
	}
	for name, short := range want {
		if got := Shorten(names, 10).Of(name); got != short {
			t.Errorf("%s became %s", name, got)
		}
	}
}

func TestAnyTableFitsAndNamesEachColumn(t *testing.T) {
	word := rapid.SampledFrom([]string{"aco", "beta=1", "beta=10", "runner=target-runner@40572c", "散布探索法の改良版アルゴリズム🐺", "(imported)", "a-b-c", "…"})
	name := rapid.Map(rapid.SliceOfN(word, 1, 7), func(words []string) string { return strings.Join(words, " ") })
	rapid.Check(t, func(t *rapid.T) {
		width, names := rapid.IntRange(40, 120).Draw(t, "width"), rapid.SliceOfNDistinct(name, 1, 6, rapid.ID).Draw(t, "names")
		short, seen := Shorten(names, width/4), map[string]bool{}
		sheet := tabular.Sheet{Columns: []string{"variant", "mean", "evaluations_to_best", "best_found_seconds", "verification", "note"}}
		for k, name := range names {
			if seen[short.Of(name)] {
				t.Fatalf("two names became %q", short.Of(name))
			}
			seen[short.Of(name)] = true
			sheet.Rows = append(sheet.Rows, []tabular.Cell{
				tabular.Text(name), tabular.Int(7000 + k), tabular.Int(k), tabular.Int(k), tabular.Text([]string{"unverified", "verified"}[min(k, 1)]), tabular.Text(name),
			})
		}
		out := fittedTo(width, rapid.SampledFrom([]Fit{{}, {Wanted: []string{"mean"}}}).Draw(t, "fit"), sheet)
		if style.LongestLineLen(out) > width {
			t.Fatalf("too wide:\n%s", out)
		}
		for _, want := range slices.Concat(sheet.Columns, []string{"unverified", fmt.Sprint(6999 + len(names))}) {
			if !strings.Contains(out, want) {
				t.Fatalf("%s is missing from:\n%s", want, out)
			}
		}
	})
}

func TestNoColumnIsTakenFromBesideARepeatedHeading(t *testing.T) {
	sheet := sheetOf("rate|best_found|paper|evaluations|paper", "1|7|509|1000|30000", "2|7|509|2000|40000")
	if got := fittedTo(30, Fit{}, sheet); got != "rate         1      2\nbest_found   7      7\npaper        509    509\nevaluations  1000   2000\npaper        30000  40000\n" {
		t.Errorf("got:\n%s", got)
	}
}

func TestANameIsBrokenAtItsHyphens(t *testing.T) {
	for name, want := range map[string]string{
		"scp41-budget-100":         "scp41-budget-\n100",
		"towns-by-people-share-95": "towns-by-\npeople-share-\n95",
		"averylongnameofafile-10":  "averylongnameo\nfafile-10",
	} {
		if got := wrapCell(name, 14); got != want {
			t.Errorf("%s became %q", name, got)
		}
	}
}
