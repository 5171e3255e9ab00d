// Package inputtest holds the samples and checks that the tests of all the readers share.
package inputtest

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input"
)

// Samples hold one problem in each layout that has costs. Its last column is empty.
var Samples = map[string]string{
	"orlib":    "3 5\n2 3.5 4 0 7\n2 1 3\n2 1 2\n3 2 3 4\n",
	"rail":     "3 5\n2 2 1 2\n3.5 2 2 3\n4 2 1 3\n0 1 3\n7 0\n",
	"coursera": "3 5\n2 0 1\n3.5 1 2\n4 0 2\n0 2\n7\n",
	"cvrp":     "3 5\n2 9 0 1\n3.5 9 1 2\n4 9 0 2\n0 9 2\n7 9\n0 3\n",
	"linhas":   "LINHAS 3\nCOLUNAS 5\nDADOS\n1 2 1 2\n2 3.5 2 3\n3 4 1 3\n4 0 3\n5 7\n",
	"dense":    ",a,b,c,d,e\ncost,2,3.5,4,0,7\nr1,1,0,1,0,0\nr2,1,1,0,0,0\nr3,0,1,1,1,0\n",
	"pairs":    "Element,COST,set\nr1,2,a\nr2,2,a\nr3,3.5,b\nr2,3.5,b\nr1,4,c\nr3,4,c\nr3,0,d\n,7,e\n",
	"lp": "Minimize\n obj: 2 a + 3.5 b + 4 c + 0 d + 7 e\nSubject To\n r1: a + c >= 1\n r2: a + b >= 1\n r3: b + c + d >= 1\n" +
		"Binary\n a b c d e\nEnd\n",
	"mps": "NAME t\nROWS\n N obj\n G r1\n G r2\n L r3\nCOLUMNS\n a obj 2 r1 1\n a r2 1\n b obj 3.5 r2 1\n b r3 -1\n c obj 4 r1 1\n c r3 -1\n" +
		" d r3 -1\n e obj 7\nRHS\n rhs r1 1 r2 1\n rhs r3 -1\nBOUNDS\n BV x a\n BV x b\n BV x c\n BV x d\n BV x e\nENDATA\n",
}

// SampleProblem is what Describe says of each of the Samples.
const SampleProblem = "2:[0 1] 3.5:[1 2] 4:[0 2] 0:[2] 7:[]"

// UnicostSamples hold one problem in each layout that has no costs.
var UnicostSamples = map[string]string{
	"steiner": "5 2\n1 2 3\n3 4 5\n",
	"pace":    "c a comment\np hs 5 2\n1 2 3\n3 4 5\n",
}

// Describe lists each column's cost and rows.
func Describe(file *input.File) string {
	var columns []string
	for j, units := range file.Instance.Costs().Units {
		columns = append(columns, fmt.Sprintf("%v:%v", file.Instance.Costs().Value(units), file.Instance.Column(int32(j))))
	}
	return strings.Join(columns, " ")
}

// Parse reads text, and fails the test if it is refused.
func Parse(t *testing.T, text string, options input.Options) *input.File {
	t.Helper()
	file, err := input.Parse("sample.txt", []byte(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// Gzipped compresses text.
func Gzipped(text string) string {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, _ = zip.Write([]byte(text))
	_ = zip.Close()
	return packed.String()
}

// Replacing returns a function that replaces the first of each pair by the second.
func Replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

// Workbook makes an .xlsx file from rows that are separated by white space, and cells by commas.
func Workbook(t testing.TB, csv string) string { return Sheets(t, "Sheet1 "+csv) }

// Sheets is Workbook for several sheets, each of which begins with its name.
func Sheets(t testing.TB, sheets ...string) string {
	book := excelize.NewFile()
	for _, sheet := range sheets {
		lines := strings.Fields(sheet)
		if _, err := book.NewSheet(lines[0]); err != nil {
			t.Fatal(err)
		}
		for k, line := range lines[1:] {
			if err := book.SetSheetRow(lines[0], fmt.Sprint("A", k+1), new(strings.Split(line, ","))); err != nil {
				t.Fatal(err)
			}
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// Edited is a layout's sample with one replacement.
func Edited(layout, from, to string) string { return strings.Replace(Samples[layout], from, to, 1) }

// Refusal is a file that must be refused, and words that the error must have.
type Refusal struct{ Text, Cause string }

// CheckRefusals runs a subtest for each refusal.
func CheckRefusals(t *testing.T, refusals map[string]Refusal) {
	for name, c := range refusals {
		t.Run(name, func(t *testing.T) {
			file, err := input.Parse("bad.txt", []byte(c.Text), input.Options{})
			if err == nil {
				t.Fatalf("read as %s: %s", file.Layout, Describe(file))
			}
			if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), "bad.txt: ") || !strings.Contains(err.Error(), c.Cause) {
				t.Errorf("the error lacks %q: %v", c.Cause, err)
			}
		})
	}
}

// Asks lists each row's name, need, and any upper limit or weight, and then any copies and required columns.
func Asks(file *input.File) string {
	in, draft := file.Instance, file.Draft()
	q := in.Question()
	var parts []string
	for i := range int32(in.Rows()) {
		part := fmt.Sprint(draft.RowName(int(i)), ":", in.Need(i))
		if in.Most(i) != scp.Any {
			part += fmt.Sprint("..", in.Most(i))
		}
		if q.Weights.Units != nil {
			part += fmt.Sprint("*", q.Weights.Value(in.Weight(i)))
		}
		parts = append(parts, part)
	}
	if q.Copies != nil {
		parts = append(parts, strings.ReplaceAll(fmt.Sprint("copies", q.Copies), fmt.Sprint(scp.Any), "any"))
	}
	if q.Required != nil {
		parts = append(parts, fmt.Sprint("required", q.Required))
	}
	return strings.Join(parts, " ")
}

// Saved writes a text to a temporary file of some name, and returns its path.
func Saved(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
