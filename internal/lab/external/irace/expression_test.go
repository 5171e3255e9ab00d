package irace

import (
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo"
)

// Each of these is TRUE in R, where n is 3, x is 0.5, size is "10", on is "TRUE" and off is NA.
var trueInR = []string{
	`-2^2 == -4`, `2^3^2 == 512`, `2^-1 == x`, `1 + 2 * n == 7`, `n - 1 - 1 == 1`, `12 / n / 2 == 2`, `2 * n %% 2 == 2`, `-n %% 5 == 2`, `-7 %/% 2 == -4`,
	`n %in% 1:5`, `n %in% 5:1`, `-1 %in% -1:n`, `!n %in% c(1:2, 4)`, `2 * n %in% 1:3 == 2`, `sum(1:n - 1) == 3`, `6 %in% (1:n * 2)`, `size %in% 8:12`,
	`!n == 4 & n == 3`, `TRUE | FALSE & FALSE`, `(n > 1) + (x > 0) == 2`, `(n + 1) * 2 > 7`, `n > -1e-3`, `n == 3L`,
	`on == TRUE`, `on != F`, `on %in% c(TRUE)`, `as.logical(on)`, `as.numeric(size) > 9`, `as.integer(x + 1) == 1`,
	`is.na(off)`, `is.na(off + 1 > 0)`, `is.na(max(off, 1))`, `off > 0 | n == 3`, `!(off > 0 & n == 4)`, `!(off %in% 0:9)`,
	`round(2.5) == 2`, `round(0.126, 2) == 0.13`, `floor(-x) == -1`, `ceiling(x) == 1`, `trunc(-x) == 0`, `abs(-n) == sqrt(9)`, `log(8, 2) == n`,
	`min(n, 2, 5) == max(c(1, 2))`, `ifelse(n > 2, x, 9) == x`, `any(c(n, x) > 2)`, `!all(c(n, x) > 2)`, `xor(n > 2, x > 2)`,
}

func TestConditionsMeanWhatTheyDoInR(t *testing.T) {
	const parameters = "n '' i (1, 5)\nx '' r (0, 1)\nsize '' c (5, 10)\non '' c (FALSE, TRUE)\noff '' i (0, 9) | n == 1\n[forbidden]\n"
	for _, rule := range trueInR {
		for text, want := range map[string]bool{rule: true, "!(" + rule + ")": false} {
			if space, err := Parse(parameters + text); err != nil || space.Forbidden(algo.Chromosome{3, 0.5, 1, 1, 4}) != want {
				t.Errorf("%s is not %v: %v", text, want, err)
			}
		}
	}
}

const nested = `c "" r ("b / 3", "b / 3 + 1")
b "" i,log (1, min(a * 2, 50))
a "" i (1, 40) | kind == "x"
kind "" c (x, y)`

func TestDependentBounds(t *testing.T) {
	space, err := Parse(nested)
	if err != nil {
		t.Fatal(err)
	}
	if c, b := space.Genes[0], space.Genes[1]; c.Low != 0.3333 || c.High != 17.6667 || b.High != 50 || b.Default != 6 || c.Default != 2.5 {
		t.Errorf("the genes are %+v and %+v", c, b)
	}
	rng, thirds := rand.New(rand.NewPCG(1, 1)), [4]int{}
	for range 900 {
		c := algo.Chromosome{space.Genes[0].Draw(rng), space.Genes[1].Draw(rng), space.Genes[2].Draw(rng), 0}
		space.Repair(c, space.Genes)
		again := slices.Clone(c)
		if space.Repair(again, space.Genes); c[1] > 2*c[2] || c[0] < c[1]/3 || c[0] > c[1]/3+1 || space.Forbidden(c) || !slices.Equal(c, again) {
			t.Fatalf("%v is repaired to %v", c, again)
		}
		thirds[int(3*(c[0]-c[1]/3))]++
	}
	if slices.Min(thirds[:3]) < 240 {
		t.Errorf("the thirds of the range have %v of the values", thirds)
	}
	if outside := (algo.Chromosome{9, 3, 2, 0}); !space.Forbidden(outside) {
		t.Errorf("%v is allowed", outside)
	}
	if got := space.Arguments(algo.Chromosome{9, 3, 2, 1}); !slices.Equal(got, []string{"y"}) {
		t.Errorf("without a, the arguments are %q", got)
	}
}

func TestCmdlineKeepsWordsWhole(t *testing.T) {
	c := Call{Configuration: "1", InstanceID: "2", Seed: "3", Instance: []string{"it's {seed}", "-v"}, Switches: []string{"-a", ""}}
	for cmdline, want := range map[string][]string{
		"": {"1", "2", "3", "it's {seed}", "-v", "-a", ""},
		`--in={instance} {bound} "{targetRunnerArgs}" 's {seed}'`: {"--in=it's {seed}", "-v", "-a ", "s 3"},
	} {
		if got := c.Arguments(cmdline); !slices.Equal(got, want) {
			t.Errorf("%s gives %q", cmdline, got)
		}
	}
}
