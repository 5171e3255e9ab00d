package input

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"scplab/internal/input/source"
)

// look is what a refused file seems to be, and what its user can do next.
type look struct{ what, advice string }

func (l look) refusal() error { return fmt.Errorf("it looks like %s: %s", l.what, l.advice) }

const (
	simplestLayout = `save the data as CSV under the headings set,element,cost, with a line for each pair`
	saveAsWorkbook = "save it as .xlsx or CSV"
	unpackFirst    = "unpack it, and name the file inside"
)

// signatures are the first bytes of the binary files that people mistake for instances.
var signatures = []struct {
	start string
	look
}{
	{"%PDF-", look{"a PDF document", "copy its table into a spreadsheet, and " + saveAsWorkbook}},
	{`{\rtf`, look{"a rich text document", "save it as plain text"}},
	{"\xd0\xcf\x11\xe0", look{"an old .xls workbook, or an Office file with a password", saveAsWorkbook + ", without a password"}},
	{"\x89PNG", look{"a PNG image", simplestLayout}},
	{"\xff\xd8\xff", look{"a JPEG image", simplestLayout}},
	{"SQLite format 3\x00", look{"an SQLite database", "if it holds scplab's results, give it with --db; otherwise " + simplestLayout}},
	{"\x93NUMPY", look{"a NumPy array", "write it as text with numpy.savetxt"}},
	{"MATLAB 5.0 MAT", look{"a MATLAB data file", "write the matrix as text with writematrix"}},
	{"\x89HDF", look{"an HDF5 file", simplestLayout}},
	{"PAR1\x15", look{"a Parquet table", "save it as CSV"}},
	{"\x80\x04\x95", look{"a Python pickle", simplestLayout}},
	{"\x80\x05\x95", look{"a Python pickle", simplestLayout}},
	{"\x7fELF", look{"a compiled program", "name the file of data instead"}},
	{"BZh91AY", look{"a bzip2 archive", unpackFirst}},
	{"\x28\xb5\x2f\xfd", look{"a zstd archive", unpackFirst}},
	{"7z\xbc\xaf", look{"a 7z archive", unpackFirst}},
	{"Rar!\x1a", look{"a RAR archive", unpackFirst}},
	{"version https://git-lfs", look{"a Git LFS pointer, not the file that it stands for", "fetch that with `git lfs pull`"}},
}

// refuseBySignature returns an error if the first bytes show a kind of file that holds no readable problem.
func refuseBySignature(data []byte) error {
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.start)) {
			return s.refusal()
		}
	}
	if tarMark := 257; len(data) > tarMark && data[tarMark-1] == 0 && bytes.HasPrefix(data[tarMark:], []byte("ustar")) {
		return look{"a tar archive", unpackFirst}.refusal()
	}
	return nil
}

// A file's look is judged from this many of its first lines, and this much of each.
const (
	sampleLines = 200
	sampleWidth = 1 << 14
)

func sample(src *source.File) (lines []string) {
	for _, line := range src.Lines() {
		if lines = append(lines, strings.TrimSpace(line[:min(len(line), sampleWidth)])); len(lines) == sampleLines {
			break
		}
	}
	return lines
}

const exportModel = "have it write the model as an LP or MPS file, or " + simplestLayout

// textKinds are tried in order. A file is of a kind if the pattern matches at least that share of its lines, and at least one.
var textKinds = []struct {
	pattern func() *regexp.Regexp
	share   float64
	look
}{
	{source.Pattern(`^"cell_type":|^\{\s*"cells":`), 0, look{"a Jupyter notebook", exportModel}},
	{source.Pattern(`(?i)^<(!doctype html|html)`), 0, look{"a web page (HTML)", "download the raw file instead, or " + simplestLayout}},
	{source.Pattern(`^<\?xml`), 0, look{"XML", simplestLayout}},
	{source.Pattern(`^</?[A-Za-z][\w:.-]*(\s+[\w:]+=.*)?/?>`), 0.5, look{"XML", simplestLayout}},
	{source.Pattern(`^(param|set|var)\s+[\w:].*(:=|;)`), 0, look{"an AMPL or MathProg model, or its data", "convert it with `glpsol --check -m MODEL -d DATA --wlp model.lp`"}},
	{source.Pattern(`^(#!/|#include\s*[<"]|import [\w.]+(;| as \w+)?$|from [\w.]+ import |def \w+\(.*:$|package [\w.]+;?$|using [\w.]+[;,]|library\(\w+\)|` +
		`(public|private) (static|class) |func(tion)? \w+\(|for \w+ in .*:$|(if|for|while) ?\(.*\) ?\{$)`), 0, look{"source code", exportModel}},
	{source.Pattern(`^[A-Za-z_][\w.]*\s*(=|<-)\s*(\[|\{|c\(|.*;$)`), 0.1, look{"source code, or data for a modelling language", exportModel}},
	{source.Pattern(`^NODE_COORD_SECTION`), 0, coordinates},
	{source.Pattern(`^p (edge|col|sp|tw|td) \d|^(strict )?(di)?graph\b.*[{\[]$`), 0, graph},
	{source.Pattern(`^p w?cnf \d`), 0, look{"a formula in DIMACS CNF", `if no literal is negated, head it "p hs VARIABLES CLAUSES" and drop the 0 that ends each line`}},
}

var (
	jsonStart = source.Pattern(`^\s*(\[\s*)*\{\s*["}]|^\s*\[\s*[\["]`)
	// Words in a row, with nothing between them that would separate names.
	sentence    = source.Pattern(`(\pL+[,.]? ){5}\pL+`)
	sentenceEnd = source.Pattern(`\pL{2}[.?!]( |$)`)
	prose       = look{"prose, such as a README or a report", "name the file of data instead, or " + simplestLayout}
	unknownJSON = look{"JSON, but not of sets and their elements", simplestLayout}
)

func shareMatching(lines []string, pattern *regexp.Regexp) float64 {
	matches := 0
	for _, line := range lines {
		if pattern.MatchString(line[:min(len(line), 300)]) {
			matches++
		}
	}
	return float64(matches) / float64(len(lines))
}

// textKind recognises text that is written in some other language than that of a covering problem.
func textKind(lines []string) (look, bool) {
	for _, kind := range textKinds {
		if share := shareMatching(lines, kind.pattern()); share > 0 && share >= kind.share {
			return kind.look, true
		}
	}
	return look{}, false
}

func isProse(lines []string) bool {
	return shareMatching(lines, sentence()) >= 0.4 && shareMatching(lines, sentenceEnd()) > 0
}
