package input

import (
	"regexp"
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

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

// textKind is a language other than those of covering problems. A file is in it if the pattern matches at least that share of its lines, and at least one.
type textKind struct {
	pattern func() *regexp.Regexp
	share   float64
	look
}

// unread are the standard formats that scplab knows by their signatures, and does not read.
var unread = []textKind{
	{source.Pattern(`^p wcnf \d|^h( -?\d+)+ 0$`), 0, look{"a MaxSAT formula in WCNF, which scplab does not read", exportModel}},
	{source.Pattern(`^p cnf \d`), 0, look{"a formula in DIMACS CNF, which scplab does not read", `if no literal is negated, head it "p hs VARIABLES CLAUSES" and drop the 0 that ends each line`}},
	{source.Pattern(`^\* #variable= *\d`), 0, look{"a pseudo-Boolean model in OPB, which scplab does not read", exportModel}},
	{source.Pattern(`^\*(?i:vertices)\s+\d`), 0, look{"a Pajek network, which scplab does not read", fromGraph}},
	{source.Pattern(`^(NODE_COORD|EDGE_WEIGHT)_SECTION`), 0, look{"a TSPLIB file, which scplab does not read", fromCoordinates}},
	{source.Pattern(`^(solve\s+(minimize|maximize|satisfy|::).*|array ?\[.*\] of .*:.*|(var |set of )?(int|bool) ?: \w+.*;)$`), 0, look{"a MiniZinc model, which scplab does not read", exportModel}},
}

// foreign are told by less sure signs, so a table or a file of numbers goes before them. They are tried in order.
var foreign = []textKind{
	{source.Pattern(`^"cell_type":|^\{\s*"cells":`), 0, look{"a Jupyter notebook", exportModel}},
	{source.Pattern(`(?i)^<(!doctype html|html)`), 0, look{"a web page (HTML)", "download the raw file instead, or " + simplestLayout}},
	{source.Pattern(`^<\?xml`), 0, look{"XML", simplestLayout}},
	{source.Pattern(`^</?[A-Za-z][\w:.-]*(\s+[\w:]+=.*)?/?>`), 0.5, look{"XML", simplestLayout}},
	{source.Pattern(`^(param|set|var)\s+[\w:].*(:=|;)`), 0, look{"an AMPL or MathProg model, or its data", "convert it with `glpsol --check -m MODEL -d DATA --wlp model.lp`"}},
	{source.Pattern(`^(#!/|#include\s*[<"]|import [\w.]+(;| as \w+)?$|from [\w.]+ import |def \w+\(.*:$|package [\w.]+;?$|using [\w.]+[;,]|library\(\w+\)|` +
		`(public|private) (static|class) |func(tion)? \w+\(|for \w+ in .*:$|(if|for|while) ?\(.*\) ?\{$)`), 0, look{"source code", exportModel}},
	{source.Pattern(`^\w+ *= *(\[\||array\dd\()`), 0, look{"MiniZinc data, which scplab does not read", simplestLayout}},
	{source.Pattern(`^(strict )?(di)?graph\b[^=]*[{\[]$`), 0, look{"a graph in DOT or GML, which scplab does not read", fromGraph}},
}

const fromGraph = "save it as a list of edges, and give --problem"

const fromCoordinates = "save its coordinates as a table under the headings x,y or latitude,longitude, or its distances as a matrix, and give --radius"

// lastResorts describe a file that no layout reads, though some lists look like them.
var lastResorts = []textKind{
	{source.Pattern(`^\w+ *= *[^;]*;$`), 0.5, look{"data for a modelling language such as MiniZinc or OPL, which scplab does not read", exportModel}},
	{source.Pattern(`^[A-Za-z_][\w.]*\s*(=|<-)\s*(\[|\{|c\(|.*;$)`), 0.1, look{"source code, or data for a modelling language", exportModel}},
	{source.Pattern(`^[$€£]?[\d.]+$`), 0.9, look{"a single list of numbers", "if they are costs, name the file of the sets, and give this one with --costs"}},
	{source.Pattern(`^(\pL+[,.]? ){5}.*\pL{2}[.?!]( |$)`), 0.3, look{"prose, such as a README or a report", "name the file of data instead, or " + simplestLayout}},
}

func kindOf(lines []string, kinds []textKind) (look, bool) {
	for _, kind := range kinds {
		matches := 0
		for _, line := range lines {
			if kind.pattern().MatchString(line[:min(len(line), 300)]) {
				matches++
			}
		}
		if matches > 0 && float64(matches) >= kind.share*float64(len(lines)) {
			return kind.look, true
		}
	}
	return look{}, false
}

func proposeKind(lines []string, kinds []textKind, evidence reading.Evidence) []reading.Proposal {
	if kind, found := kindOf(lines, kinds); found {
		return []reading.Proposal{reading.Refusal("", evidence, kind.refusal())}
	}
	return nil
}

// proposeUnread also looks at the last lines, since WCNF may have all its soft clauses first.
func proposeUnread(src *source.File) []reading.Proposal {
	lines := sample(src)
	end := strings.Split(src.Text[max(0, len(src.Text)-sampleWidth):], "\n")
	lines = append(lines, end[max(1, len(end)-3):]...)
	// Only a line with a letter can match, which spares a file of numbers the cost of the patterns.
	lines = slices.DeleteFunc(lines, func(line string) bool { return !source.HasLetter(line[:min(len(line), 300)]) })
	if len(lines) == 0 {
		return nil
	}
	return proposeKind(lines, unread, reading.Signature)
}

func proposeForeign(src *source.File) []reading.Proposal {
	return proposeKind(sample(src), foreign, reading.Vocabulary)
}
