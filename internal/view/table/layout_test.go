package table

import (
	"reflect"
	"strconv"
	"strings"
	"testing"

	"scplab/internal/results/tabular"
)

// sheetOf reads cells that bars divide. One that reads as a number is a number.
func sheetOf(header string, lines ...string) tabular.Sheet {
	sheet := tabular.Sheet{Columns: strings.Split(header, "|")}
	for _, line := range lines {
		var row []tabular.Cell
		for text := range strings.SplitSeq(line, "|") {
			var cell tabular.Cell
			if value, err := strconv.ParseFloat(text, 64); err == nil {
				cell = tabular.Float(value)
			} else if text != "" {
				cell = tabular.Text(text)
			}
			row = append(row, cell)
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	return sheet
}

// told has the remarks, and then a line for each column, with a star before what is bold.
func told(a Arranged) []string {
	lines := a.Remarks
	for _, c := range a.Columns {
		line := c.Heading + ":"
		for _, e := range c.Entries {
			if line += " "; e.Bold {
				line += "*"
			}
			line += e.Text
		}
		lines = append(lines, line)
	}
	return lines
}

func TestArrangingForReaders(t *testing.T) {
	sheet := sheetOf("instance|method|seeds|best|mean|hits|mean_percent|seconds|source|options|unfinished|study",
		"p|a|5|557.4|560.123449|0|0.004|1234.56|||0|pilot",
		"p|b|5|557|560.12341|0|12.345678|12.345|Smith 2020.|||",
		"q|a|5|9|9|0|0|100|||0|pilot")
	best := []Emphasis{LowestOfGroup("best", "instance"), LowestOfGroup("mean", "instance")}
	for _, e := range []struct {
		layout Layout
		want   []string
	}{
		{Layout{Title: "T.", Cited: "method", Bold: best}, []string{
			"Seeds: 5; Study: pilot.", "[1] Imported from Smith 2020.", "Instance: p p q", "Method: a b [1] a", "Best: 557.4 *557.0 9.0", "Mean: 560.123 *560.123 9.000",
			"Hits: 0 0 0", "Gap of mean (%): 0.004 12.35 0.00", "Time (s): 1234.6 12.3 100.0",
		}},
		{Layout{Title: "T.", Chosen: []string{"best", "seeds"}, Bold: best}, []string{"Best: 557.4 *557.0 9.0", "Seeds: 5 5 5"}},
		{Layout{Chosen: []string{"mean"}}, []string{"mean: 560.123449 560.123410 9.000000"}},
		{Layout{Chosen: []string{"best", "seconds"}, Bold: []Emphasis{LowestOfRow("best", "seconds")}}, []string{
			"best: *557.4 557.0 *9.0", "seconds: 1234.560 *12.345 100.000",
		}},
	} {
		if got := told(e.layout.Arrange(sheet)); !reflect.DeepEqual(got, e.want) {
			t.Errorf("got:\n%s", strings.Join(got, "\n"))
		}
	}
}

func TestTextStaysTextInLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		`\input{x}_%`: `\textbackslash{}input\{x\}\_\%`,
		"[a]---!`":    "{[}a{]}-{}-{}-!{}`",
		"Łódź\nβ 中":   `\L{}\'{o}d\'{z} $\beta$ \scplabchar{4E2D}{中}`,
	} {
		if got := tex(text, 100); got != want {
			t.Errorf("%q became %s", text, got)
		}
	}
}
