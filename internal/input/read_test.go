package input_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

var savings = map[string]func(string) string{
	"clean":            func(s string) string { return s },
	"byte-order mark":  func(s string) string { return "\ufeff" + s },
	"no final newline": strings.TrimSpace,
	"CRLF":             inputtest.Replacing("\n", "\r\n"),
	"CR":               inputtest.Replacing("\n", "\r"),
	"tabs":             inputtest.Replacing(" ", "\t", ",", "\t"),
	"blank lines":      inputtest.Replacing("\n", "\n\n"),
	"other numerals":   inputtest.Replacing("3.5", "35e-1", "7", "7.0"),
	"code fence":       func(s string) string { return "Here it is:\n\n```csv\n" + s + "```\nEnjoy.\n" },
	"gzip":             inputtest.Gzipped,
	"UTF-16": func(s string) string {
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s)
		return wide
	},
}

func TestEveryLayoutIsFoundHoweverItWasSaved(t *testing.T) {
	check := func(samples map[string]string, want string) {
		for layout, text := range samples {
			for name, save := range savings {
				t.Run(layout+"/"+name, func(t *testing.T) {
					if file := inputtest.Parse(t, save(text), input.Options{}); file.Layout != layout || inputtest.Describe(file) != want {
						t.Errorf("read as %s: %s", file.Layout, inputtest.Describe(file))
					}
				})
			}
		}
	}
	check(inputtest.Samples, inputtest.SampleProblem)
	check(inputtest.UnicostSamples, "1:[0] 1:[0] 1:[0 1] 1:[1] 1:[1]")
}

func TestRefusalsNameTheCause(t *testing.T) {
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"empty":          {Text: " \n", Cause: "empty"},
		"binary":         {Text: "\x00\x01\x02\x03\x00", Cause: "not a text file"},
		"truncated gzip": {Text: inputtest.Gzipped(inputtest.Samples["orlib"])[:30], Cause: "truncated"},
		"ambiguous":      {Text: "2 2\n1 1 1\n1 1 2\n", Cause: "--input-format"},
	})
}

func TestLongLinesAndOddNamesDoNotDefeatDetection(t *testing.T) {
	var days []string
	for k := range 20_000 {
		days = append(days, fmt.Sprint("day", k))
	}
	all := strings.Join(days, ", ")
	for name, text := range map[string]string{
		"a list in a cell":  "shift,cost,covers\nAll,9,\"" + all + "\"\nOne,1,day1\n",
		"a labelled list":   "All: " + all + "\nOne: day1\n",
		"a cost at its end": "All = {" + all + "} 9\nOne = {day1} 1\n",
		"a wide matrix":     "set, " + all + "\nAll" + strings.Repeat(",1", len(days)) + "\nOne,1" + strings.Repeat(",0", len(days)-1) + "\n",
		"JSON":              `{"All": ["` + strings.Join(days, `", "`) + `"], "One": ["day1"]}`,
		"a set called C":    "C (30) = {" + all + "}\nW (20) = {day1}\n",
	} {
		if in := inputtest.Parse(t, text, input.Options{}).Instance; in.Rows() != len(days) || in.Columns() != 2 {
			t.Errorf("%s: %d rows, %d columns", name, in.Rows(), in.Columns())
		}
	}
	if file := inputtest.Parse(t, "A (30) = {1,2}\nC (25) = {3}\nW (5) = 2, 3\n", input.Options{}); inputtest.Describe(file) != "30:[0 1] 25:[2] 5:[1 2]" {
		t.Error(inputtest.Describe(file))
	}
}
