package published_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"scplab/internal/input/catalog"
	"scplab/internal/input/published"
	"scplab/internal/input/source"
)

// read returns the results as "instance method best mean seconds seeds" with semicolons between them, and the notes.
func read(text string, options published.Options) (string, string, error) {
	var notes source.Notes
	options.Public, options.Own = catalog.BestKnownCosts(), map[string]*float64{"a1": nil, "Crews": nil}
	results, err := published.Read(&source.File{Text: text + "\n"}, options, &notes)
	var lines []string
	for _, r := range results {
		line := r.Instance + " " + r.Method
		for _, figure := range []*float64{r.Best, r.Mean, r.Seconds, r.Seeds} {
			if figure == nil {
				line += " -"
			} else {
				line += fmt.Sprint(" ", *figure)
			}
		}
		lines = append(lines, strings.TrimRight(line, " -"))
	}
	return strings.Join(lines, "; "), strings.Join(notes.Lines(), "\n"), err
}

func TestTablesAreReadAsPapersPrintThem(t *testing.T) {
	for _, c := range []struct{ name, text, want, note string }{
		{"long", "instance,method,best,mean,seconds,seeds\nscp41,Bat,430,433.500,1.5,30", "scp41 Bat 430 433.5 1.5 30", ""},
		{"a column a method", "Instance,Opt,GA,2-opt\n4.1,429,430,431", "scp41 GA 430; scp41 2-opt 431", "taken for best costs"},
		{"a column an instance", ",SCP41,SCP42\nOptimum,429,512\nGA,434,529", "scp41 GA 434; scp42 GA 529", "SCP41 as scp41"},
		{"turned, with figures", "Method,,4.1,Average\nGA,best,430,1\n,avg,431.5,1", "scp41 GA 430 431.5", `left out: "Average"`},
		{"methods over figures", "Table 3\nInstance;GA;;;ACO;\n;Zmin;Zavg;RPD;Best;Time (ms)\n4.1;429*;430,5;0;431;1200\n* optimal",
			"scp41 GA 429 430.5; scp41 ACO 431 - 1.2", `"GA RPD"`},
		{"methods above the instance's heading", ",GA,,ACO,\nInstance,Best,Avg,Best,Avg\n4.1,429,430,431,432", "scp41 GA 429 430; scp41 ACO 431 432", ""},
		{"figures over methods", "Instance,Best,,Mean,,Gap,\n,GA,ACO,GA,ACO,GA,ACO\n4.1,429,431,430,432,0,1", "scp41 GA 429 430; scp41 ACO 431 432", `"Gap GA"`},
		{"joined headings", "Problem,GA best,GA_avg,Mean (MAX-MIN AS),GA time (min)\ncrews.csv,10,11,12,2", "Crews GA 10 11 120; Crews MAX-MIN AS - 12", "to seconds"},
		{"names", "instance,GA\nA.1,260\na1,7\nNRE1,29\nscpnrg1.txt,180\nCYC.6,60\nRail 507,175\n4.10,514\nH.5,55",
			"scpa1 GA 260; a1 GA 7; scpnre1 GA 29; scpnrg1 GA 180; scpcyc06 GA 60; rail507 GA 175; scp410 GA 514; scpnrh5 GA 55", ""},
		{"the two sets E", "instance,GA\nE.1,29\nE.2,5", "scpnre1 GA 29; scpe2 GA 5", "E.1 as scpnre1"},
		{"4.10 as a number", "instance,GA\n4.1,430\n4.9,641\n4.1,514", "scp41 GA 430; scp49 GA 641; scp410 GA 514", "dropped a last 0"},
		{"4.1 of the next method", "instance,method,best\n4.9,A,641\n4.1,B,600", "scp49 A 641; scp41 B 600", ""},
		{"names once for several lines", "instance,method,best\n4.1,A,430\n,B,431\nAverage,A,1\n,B,2", "scp41 A 430; scp41 B 431", "repeat the one above"},
		{"remarks", "instance,A,Checked by\n４.１,430,me", "scp41 A 430", `kept: "Checked by"`},
		{"a time after each method", "instance,A,Time,B,Time\n4.1,430,1,431,2", "scp41 A 430 - 1; scp41 B 431 - 2", "on their left"},
		{"dashes", "instance,A,B\n4.1,–,430", "scp41 B 430", `no cost are left out: "A" on scp41`},
		{"thousands", "instance;A\nCYC.10;1.916", "scpcyc10 A 1916", "1.916 as 1916"},
		{"deviation", "instance,method,mean\n4.1,A,430.5 ± 2.1", "scp41 A - 430.5", "deviations"},
		{"headings again", "instance,A\n4.1,430\ninstance,A\n4.2,512", "scp41 A 430; scp42 A 512", "line 3"},
		{"markdown", "| instance | A |\n|---|--:|\n| 4.1 | **429** |", "scp41 A 429", "marks"},
		{"a record", "instance,A\n4.1,428", "scp41 A 428", "warning: the cost is below"},
		{"another optimum", "instance,BKS,A\n4.1,430,430", "scp41 A 430", "scp41 (429, not 430)"},
		{"an unknown name", "instance,A\nscp4l,430", "scp4l A 430", "warning: these are no public"},
	} {
		if got, notes, err := read(c.text, published.Options{}); err != nil || got != c.want || !strings.Contains(notes, c.note) {
			t.Errorf("%s: got %q and %v, want %q and the note %q among\n%s", c.name, got, err, c.want, c.note, notes)
		}
	}
}

func TestOptionsSayWhatHeadingsDoNot(t *testing.T) {
	if got, _, err := read("instance,best,GA\n4.1,430,431.5", published.Options{Method: "Bat", Figure: published.Mean}); got != "scp41 Bat 430; scp41 GA - 431.5" {
		t.Error(got, err)
	}
}

func TestDoubtfulTablesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"4.1,430,431\n4.2,512,513":              "no headings",
		"mine,10,11\nyours,12,13":               "no headings",
		"instance,,A\n4.1,best,430\n,avg,431":   "lines of their own",
		"instance,best\n4.1,430":                "--method",
		"instance,A\n4.1,430,5":                 "3 cells under 2 headings",
		"instance,A,B\n4.1,430\n4.2,512,512":    "2 cells under 3 headings",
		"instance,A\n4.1,430 (433.5)":           "not a number",
		"instance,A\n4.1,*":                     "not a number",
		"instance,A\n4.1,-430":                  "not a number",
		"instance,A\n4.1,0.23":                  "rather than percents",
		"instance,A\n4.1,430\nscp41,431":        "given twice",
		"instance,A,A\n4.1,430,431":             "rename or remove",
		"instance;A\nCrews;1,234":               "may be 1.234 or 1234",
		"instance,A\n2024-01-04,430":            "is a date",
		"instance,A,B\n4.1,430,430\n,431,431":   "names no instance",
		"instance,method,best,runs\na1,A,4,2.5": "count of seeds",
	} {
		if got, _, err := read(text, published.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %q and %v, want an error with %q", text, got, err, want)
		}
	}
}

func TestBestKnownCostsNeedNoHeadings(t *testing.T) {
	for _, text := range []string{"a.txt 12.5\nb 7\n", "Optima\nname;cost\na;12,5\nb;7*\nc;-\n", "rows,instance,BKS\n3,a,12.5\n4,b,7\n"} {
		got, err := published.ReadBestKnown(&source.File{Text: text}, new(source.Notes))
		if err != nil || !maps.Equal(got, map[string]float64{"a": 12.5, "b": 7}) {
			t.Errorf("%q gave %v and %v", text, got, err)
		}
	}
}
