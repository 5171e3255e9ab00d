package irace

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"scplab/algo"
)

const sample = `# name switch type domain
method "--method " c (tabu, "ant colony", ga)
ants   "--ants="   i,log (1, 100) | method == "ant colony"
rate   "-r"        r (0.011, 0.999) | method %in% c("ga", 'tabu') & !(level == "low") # a comment
level  "--level "  o (low, high)
elite  "--elite "  i (0, 3) | ants > 10 | method == "ga"

[forbidden]
method == "ga" & level == "low"

[global]
digits = 2
`

func TestArguments(t *testing.T) {
	space, err := Parse(sample)
	if err != nil {
		t.Fatal(err)
	}
	for want, c := range map[string]algo.Chromosome{
		"--method|tabu|-r0.5|--level|high":                    {0, 50, 0.5, 1, 2},
		"--method|tabu|--level|low":                           {0, 50, 0.5, 0, 2},
		"--method|ant|colony|--ants=50|--level|low|--elite|2": {1, 50, 0.5, 0, 2},
		"--method|ant|colony|--ants=10|--level|low":           {1, 10, 0.5, 0, 2},
		"--method|ga|--level|low|--elite|2":                   {2, 50, 0.5, 0, 2},
	} {
		if got := strings.Join(space.Arguments(c), "|"); got != want || space.Forbidden(c) != (c[0] == 2) {
			t.Errorf("%v gave %s, forbidden %v; want %s", c, got, space.Forbidden(c), want)
		}
	}
	if rate := space.Genes[2]; rate.Low != 0.02 || rate.High != 0.99 {
		t.Errorf("at two digits, the rate runs from %v to %v", rate.Low, rate.High)
	}
}

func TestValuesSplitAsInAShell(t *testing.T) {
	for line, want := range map[string][]string{
		`"--move " c ("swap 2")`:          {"--move", "swap", "2"},
		`"--move=" c ("swap  2 ")`:        {"--move=swap", "2"},
		`"--move " c ("'swap 2' x")`:      {"--move", "swap 2", "x"},
		`"--move=" c ('"a  b"c')`:         {"--move=a  bc"},
		`"--move " c ("''")`:              {"--move", ""},
		`"--move " c (" ")`:               {"--move"},
		`"-a 'b c' -d" i (3, 3)`:          {"-a", "b c", "-d3"},
		`"--move 'a " c ("b'")`:           {"--move", "a b"},
		`"" c (a\ b"c\"\d"'\')`:           {`a bc"\d\`},
		`"" c ("$HOME * ; a b #c")`:       {"$HOME", "*", ";", "a\u00a0b", "#c"},
		`"/d:C:\in\" c ("\\host\a.txt")`:  {`/d:C:\in\\\host\a.txt`},
		`"-d " c ('"C:\my files\"')`:      {"-d", `C:\my files\`},
		`"--name " c ("it's not closed")`: {"--name", "it's", "not", "closed"},
	} {
		space, err := Parse("x " + line)
		if err != nil {
			t.Fatal(err)
		}
		if got := space.Arguments(algo.Defaults(space.Genes)); !slices.Equal(got, want) {
			t.Errorf("%s gave %q", line, got)
		}
	}
}

func TestRealRangesAreKept(t *testing.T) {
	for domain, want := range map[string]algo.Gene{
		"r,log (1e-8, 1)":        {Low: 1e-8, High: 1, Default: 1e-4, Digits: 11},
		"r,log (1e-30, 1e-20)":   {Low: 1e-30, High: 1e-20, Default: 1e-25, Digits: 33},
		"r (0.00001, 0.00003)":   {Low: 1e-5, High: 3e-5, Default: 2e-5, Digits: 8},
		"r (-0.99999, 0.99999)":  {Low: -0.99999, High: 0.99999, Digits: 5},
		"r (0.123456, 0.123456)": {Low: 0.123456, High: 0.123456, Default: 0.123456, Digits: 6},
		// These genes are part of the identity of experiments that the first release stored.
		"r (0, 1)":          {High: 1, Default: 0.5, Digits: 4},
		"r (0, 0.0002)":     {High: 0.0002, Default: 0.0001, Digits: 4},
		"r,log (0.0001, 1)": {Low: 0.0001, High: 1, Default: 0.01, Digits: 4},
	} {
		space, err := Parse(`x "" ` + domain)
		if err != nil {
			t.Errorf("%s: %v", domain, err)
		} else if g := space.Genes[0]; g.Low != want.Low || g.High != want.High || g.Default != want.Default || g.Digits != want.Digits {
			t.Errorf("%s gave %+v", domain, g)
		}
	}
}

func TestWarnings(t *testing.T) {
	for rest, want := range map[string]string{
		"r,log (1e-8, 1)":                       "",
		"r,log (0.01, 1)":                       "",
		"r (2, 2)":                              "",
		"r (0, 1)\n[global]\ndigits = 1":        "",
		"r,log (1e-8, 1)\n[global]\ndigits = 4": "narrows it to (0.0001, 1)",
		"r (0, 0.0002)":                         "coarse",
		"r,log (0.0001, 1)":                     "coarse",
		`c (a, "it's")`:                         "not closed",
	} {
		space, err := Parse(`x "" ` + rest)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(space.Warnings, "\n"); (got == "") != (want == "") || !strings.Contains(got, want) {
			t.Errorf("%s: %q", rest, got)
		}
	}
}

func TestRefusalsNameTheLine(t *testing.T) {
	for line, cause := range map[string]string{
		`y "" i (1, "9 / x")`:                       "limit it with min()",
		`y "" i (1, min(y, 3))`:                     "circle",
		`y "" r,log (0, 1)`:                         "above 0",
		`y "" z (0, 1)`:                             "type",
		`x "" c (a)`:                                "twice",
		`y "" i (0, 1) | nchar(x) > 1`:              "function nchar",
		`y "" i (0, 1) | x == 1:2`:                  "several values",
		`y "" i (0, 1) | x + "1" > 2`:               "as.numeric",
		`y "" i (0, 1) | x %in% 1:1e9`:              "at most",
		`y "" i (0, 1) | round(x, digits = 1) > 1`:  "without names",
		`y "" i ("x + 20", 9)`:                      "above its upper",
		`y "" i (0, 1) | z == 1`:                    `"z" is not a parameter`,
		`y "" i (0, 1) | y == 1`:                    "circle",
		"y \"\" r (0.01, 0.02)\n[global]\ndigits=1": "raise digits",
		`[initial]`:                                 "not supported",
		`y "" c (a, b) | x > 1 extra`:               "extra",
		`y "--y c (a, b)`:                           "quote",
		`y "" i (0, 1) | x %in% c(1, 2) & x<-1`:     "assignment",
	} {
		if _, err := Parse("x \"--x \" i (0, 9)\n" + line); err == nil || !strings.HasPrefix(err.Error(), "line 2: ") || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestExamplesOfIrace(t *testing.T) {
	paths, _ := filepath.Glob("/usr/lib/R/site-library/irace/examples/*/parameters*.txt")
	if len(paths) == 0 {
		t.Skip("Debian's r-cran-irace is not installed")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err == nil {
			_, err = Parse(string(text))
		}
		if err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add(nested)
	f.Add(`x "" r,log (1e-3, 1e3)`)
	f.Fuzz(func(t *testing.T, text string) {
		space, err := Parse(text)
		if err != nil {
			return
		}
		var c algo.Chromosome
		for _, gene := range space.Genes {
			c = append(c, gene.Draw(rand.New(rand.NewPCG(1, 1))))
			if value := c[len(c)-1]; !(gene.Low <= min(value, gene.Default) && max(value, gene.Default) <= gene.High) {
				t.Fatalf("%+v drew %v", gene, value)
			}
		}
		space.Repair(c, space.Genes)
		space.Arguments(c)
		space.Forbidden(c)
	})
}
