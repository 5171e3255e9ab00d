package graphs_test

import (
	"fmt"
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
	"scplab/internal/input/source"
)

var (
	cover    = input.Options{Problem: source.VertexCover}
	dominate = input.Options{Problem: source.DominatingSet}
)

// describe lists each vertex by name, with its cost unless that is 1, and then the edges.
func describe(file *input.File) string {
	var vertices []string
	for j, units := range file.Instance.Costs().Units {
		name := fmt.Sprint(j + file.FirstNumber)
		if file.ColumnNames != nil {
			name = file.ColumnNames[j]
		}
		if cost := file.Instance.Costs().Value(units); cost != 1 {
			name += fmt.Sprint("=", cost)
		}
		vertices = append(vertices, name)
	}
	return strings.Join(vertices, " ") + " | " + strings.Join(file.RowNames, " ")
}

func TestFormatsAndTheirHabits(t *testing.T) {
	const path, named, weighted = "1 2 3 4 | 1-2 2-3 3-4", "a b c d | a-b b-c c-d", "1=5 2 3=2.5 | 1-2 2-3"
	for name, c := range map[string]struct{ text, want, note string }{
		"edges":                   {"1 2\n2 3\n4 3\n", path, "a list of edges, with 4 vertices and 3 edges"},
		"edges from 0":            {"0\t1\n1 2\n", "0 1 2 | 0-1 1-2", ""},
		"sparse numbers":          {"10 900000\n7 10\n", "7 10 900000 | 7-10 10-900000", ""},
		"leading zeros":           {"007 01\n01 1\n", "1 01 007 | 1-01 01-007", ""},
		"floats":                  {"1.0e+00 2.0e+00\n2.0 3.0\n3.0 4.0\n", path, ""},
		"both ways":               {"1 2\n2 1\n2 3\n3 4\n3 4\n", path, "(repeats: 2)"},
		"loop":                    {"1 2\n2 2\n", "1 2 | 1-2 2-2", "itself must be chosen: 2"},
		"lone vertex":             {"a b\nz\nb c\n", "a b c z | a-b b-c", "no edge: z"},
		"edge weights":            {"1 2 0.5\n2 3 7\n3 4 1\n", path, "left out"},
		"three weighted edges":    {"1 2 5\n2 3 4\n1 3 2\n", "1 2 3 | 1-2 1-3 2-3", "left out"},
		"NetworkX":                {"a b {}\nb c {'weight': 3, 'colour': 'red'}\nc d {}\n", named, "left out"},
		"pairs in brackets":       {"(1, 2),\n(2, 3),\n(3, 4)\n", path, ""},
		"source and target":       {"Source,Target,Type,Weight\na,b,Undirected,2\nb,c,Undirected,1\nc,d,Undirected,1\n", named, `"Type", "Weight"`},
		"vertices called u and v": {"u v 3\nv w 1\n", "u v w | u-v v-w", ""},
		"titles":                  {"Roads,\n,\nsource,target\na,b\nb,c\nc,d\n", named, ""},
		"an index first":          {",from,to\n0,a,b\n1,b,c\n2,c,d\n", named, ""},
		"R":                       {"\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"d\"\n", named, ""},
		"attributes after commas": {"a, b, {'w': 1, 'c': 2}\nb, c, {}\nc, d, {}\n", named, "left out"},
		"ends last":               {"road;node_1;node_2\nA1;1;2\nA2;2;3\nA3;3;4\n", path, ""},
		"a pair of headings":      {"line,stop1,stop2,km\nx,a,b,1\nx,b,c,2\ny,c,d,1\n", named, `"stop1" and "stop2"`},
		"a hint for Excel":        {"sep=;\nfrom;to\na;b\nb;c\nc;d\n", named, ""},
		"Markdown":                {"| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | d |\n", named, ""},
		"weights like vertices":   {"1 2 3\n2 3 1\n3 4 1\n4 1 2\n", "1 2 3 4 | 1-2 1-4 2-3 3-4", "left out"},
		"words above numbers":     {"left right\n1 2\n2 3\n3 4\n", path, ""},
		"words above names":       {"person,friend\na,b\nb,c\nc,d\n", named, "read as headings"},
		"an edge apart":           {"x,y\na,b\nb,c\n", "a b c x y | a-b b-c x-y", "read as an edge"},
		"vertices named as ends":  {"node1 node2\nnode2 node3\n", "node1 node2 node3 | node1-node2 node2-node3", ""},
		"quotes and spaces":       {"\"Rio, RJ\",Le Mans\nLe Mans,Baden-Baden\n", "Baden-Baden Le Mans Rio, RJ | Baden-Baden -- Le Mans Le Mans -- Rio, RJ", ""},
		"SNAP":                    {"# Directed graph\n# Nodes: 4 Edges: 2\n# From\tTo\n0\t1\n2\t1\n", "0 1 2 3 | 0-1 1-2", "directions play no part"},
		"KONECT":                  {"% sym positive\n% 3 4 4\n1 2 1 999\n2 3 1 999\n3 4 2 999\n", path, ""},
		"counts":                  {"5 3\n1 2\n2 3\n3 4\n", "1 2 3 4 5 | 1-2 2-3 3-4", "give --input-format edges"},
		"counts on two lines":     {"4\n3\n1 2\n2 3\n3 4\n", path, ""},
		"one count":               {"4\n1 2\n2 3\n3 4\n", path, ""},
		"counts above names":      {"4 3\na b\nb c\nc d\n", named, ""},
		"counts and weights":      {"3 2\n5 1 2.5\n1 2\n2 3\n", weighted, ""},
		"counts of a matrix":      {"4 4 3\n2 1\n3 2\n4 3\n", path, ""},
		"DIMACS":                  {"c a path\np col 4 3\ne 1 2\nc more\ne 2 3\ne 3 4 9\n", path, "edges' weights"},
		"DIMACS both ways":        {"p edge 4 3\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\n", path, ""},
		"DIMACS weights":          {"p edge 3 2\nn 1 5\ne 1 2\ne 2 3\nv 3 2.5\n", weighted, "costs 1 (1 of the 3)"},
		"DIMACS from 0":           {"p edge 3 1\nn 0 4\ne 0 1\n", "0=4 1 2 | 0-1", ""},
		"PACE":                    {"p td 4 3\n1 2\n2 3\n3 4\n", path, ""},
		"another problem":         {"p ds 4 3\n1 2\n2 3\n3 4\n", path, "the file asks for a dominating set"},
		"Matrix Market":           {"%MatrixMarket matrix coordinate pattern symmetric\n% x\n4 4 3\n2 1\n3 2\n4 3\n", path, ""},
		"a full diagonal":         {"%%MatrixMarket matrix coordinate real general\n2 2 4\n1 1 4\n2 2 4\n1 2 -.5\n2 1 0\n", "1 2 | 1-2", "diagonal"},
		"an array":                {"%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", "1 2 3 | 1-2 2-3", ""},
		"a whole array":           {"%%MatrixMarket matrix array real general\n3 3\n0\n1\n0\n0\n0\n0\n0\n2\n0\n", "1 2 3 | 1-2 2-3", "entries' values"},
		"METIS":                   {"% x\n5 2\n\n3\n% y\n2 4\n3\n", "1 2 3 4 5 | 2-3 3-4", "a METIS graph"},
		"METIS weights":           {"3 2 011\n5 2 9\n1 1 9 3 8\n2.5 2 8\n", weighted, "edges' weights"},
		"matrix":                  {"0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n", path, "adjacency matrix"},
		"matrix with names":       {",b,a,c,d\na,1,0,0,0\nb,0,1,1,0\nc,1,0,0,1\nd,0,0,1,0\n", named, ""},
		"names above":             {"a,b,c,d\n0,1,0,0\n0,0,1,0\n0,0,0,1\n0,0,0,0\n", named, ""},
		"names beside":            {"a 0 1 0 0\nb 1 0 1 0\nc 0 1 0 1\nd 0 0 1 0\n", named, ""},
		"no corner":               {"  a b c d\na 0 1 0 0\nb 1 0 1 0\nc 0 1 0 1\nd 0 0 1 0\n", named, ""},
		"pandas":                  {",0,1,2\n0,0,3,0\n1,3,0,1\n2,0,1,0\n", "0 1 2 | 0-1 1-2", "edges' weights"},
		"NumPy":                   {"[[0 1 0]\n [1 0 1]\n [0 1 0]]\n", "1 2 3 | 1-2 2-3", ""},
		"weights above":           {"3\n5 1 2.5\n0 1 0\n1 0 1\n0 1 0\n", weighted, ""},
		"weights beside":          {",1,2,3,cost\n1,0,1,0,5\n2,1,0,1,1\n3,0,1,0,2.5\n", weighted, ""},
		"lists":                   {"a: b\nb: a c\nc: b d\nd: c\n", named, "adjacency lists"},
		"lists with commas":       {"New York: Boston, Troy\nTroy:\n", "Boston New York Troy | Boston-New York New York-Troy", ""},
		"lists in brackets":       {"1: [2]\n2: [1, 3]\n3: [4]\n", path, ""},
		"arrows":                  {"b -> a\nb -> c\nc -> d\n", named, "directions play no part"},
		"bare lists":              {"#made by NetworkX\nb a c\na\nc d\nd\n", named, "adjacency lists"},
	} {
		t.Run(name, func(t *testing.T) {
			file := inputtest.Parse(t, c.text, cover)
			if got, notes := describe(file), strings.Join(file.Notes, "\n"); got != c.want || !strings.Contains(notes, c.note) {
				t.Errorf("read as %s: %s\n%s", file.Layout, got, notes)
			}
		})
	}
}

func TestAVertexDominatesItselfAndItsNeighbours(t *testing.T) {
	const want = "1:[0 1] 1:[0 1 2] 1:[1 2] 1:[3]"
	for _, c := range []struct {
		text    string
		options input.Options
		note    string
	}{
		{"c a path, and a vertex apart\np ds 4 2\n2 1\nc between\n2 3\n", input.Options{}, "no neighbour must be chosen: 4"},
		{"p edge 4 4\ne 1 2\ne 2 3\ne 2 2\ne 4 4\n", dominate, "no neighbour must be chosen: 4"},
		{"0 1 0 0\n0 0 0 0\n0 1 0 0\n0 0 0 0\n", dominate, "as from 3 to 2, but each counts both ways"},
		{"1 2\n2 4\n5\n", dominate, "on no line (1 of them)"},
	} {
		file := inputtest.Parse(t, c.text, c.options)
		if got, notes := inputtest.Describe(file), strings.Join(file.Notes, "\n"); got != want || !strings.Contains(notes, c.note) {
			t.Errorf("%q is %s\n%s", c.text, got, notes)
		}
	}
	if got := inputtest.Describe(inputtest.Parse(t, "p edge 2 0\n", dominate)); got != "1:[0] 1:[1]" {
		t.Error("without edges:", got)
	}
}

func TestRefusals(t *testing.T) {
	const dimacs = "p edge 3 2\ne 1 2\ne 2 3\n"
	for name, c := range map[string]struct {
		text    string
		options input.Options
		cause   string
	}{
		"no question":            {dimacs, input.Options{}, "give --problem vertex-cover; if each vertex"},
		"SNAP, no question":      {"# Nodes: 3 Edges: 2\n1 2\n2 3\n", input.Options{}, "--problem dominating-set"},
		"METIS, no question":     {"3 2\n2\n1 3\n2\n", input.Options{}, "--problem vertex-cover"},
		"DIMACS as sets":         {dimacs, input.Options{Layout: "sets"}, "DIMACS graph); if each edge needs a chosen end, leave out --input-format"},
		"a graph's hitting":      {dimacs, input.Options{Problem: source.HittingSet}, "--problem vertex-cover"},
		"a hitting set":          {"p hs 3 1\n1 2\n", dominate, "cannot be asked"},
		"no p line":              {"e 1 2\ne 2 3\ne 3 4\n", cover, `"p edge VERTICES EDGES"`},
		"missing edge":           {"p ds 3 2\n1 2\n", input.Options{}, "2 edges, but has 1: is it truncated?"},
		"extra edge":             {"p ds 3 1\n1 2\n2 3\n", input.Options{}, "1 edge, but has 2"},
		"no such end":            {"p ds 3 1\n4 2\n", input.Options{}, "line 2: expected a vertex from 1 to 3"},
		"one vertex too many":    {"p ds 3 1\n0 3\n", input.Options{}, "both a vertex 0 and a vertex 3"},
		"lying header":           {"p ds 9000000 1\n1 2\n", input.Options{}, "only 1 edge"},
		"negative weight":        {dimacs + "n 1 -2\n", cover, "line 4"},
		"no edges":               {"p edge 3 0\n", cover, "no edges"},
		"not square":             {"%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3\n", cover, "square"},
		"short matrix market":    {"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 3\n", cover, "truncated"},
		"short SNAP":             {"# Nodes: 3 Edges: 3\n1 2\n2 3\n", cover, "truncated"},
		"short under counts":     {"5 7\n1 2\n2 3\n3 4\n", cover, "truncated"},
		"short METIS":            {"6 7 0\n2 3 5\n1 3\n1 2 4\n3 5\n", cover, "truncated"},
		"one-sided METIS":        {"4 3\n2 3 4\n1\n1\n3\n", input.Options{Problem: source.VertexCover, Layout: "metis"}, "does not list it"},
		"two weights":            {"2 1 010 2\n1 1 2\n1 1 1\n", cover, "2 weights"},
		"short matrix":           {"0 1 0 0\n1 0 1 0\n0 1 0 1\n", cover, "square"},
		"half a line":            {"1 2\n2 3\n3", cover, "truncated"},
		"a lost end":             {"1 2\n2\n2 3\n", cover, "lost its other end"},
		"three names":            {"a b c\nb d e\n", cover, "give --input-format adjacency-lists"},
		"an end mark":            {"1 2\n2 3\n3 4\nEOF\n", cover, `but also "EOF"`},
		"names and amounts":      {"a,3\nb,4\nc,9\n", cover, "--input-format edges"},
		"lists in a cell":        {"node,near\na,b c\nb,a\nc,a\n", cover, "several vertices"},
		"lines of vertices":      {"3 2\n1 50\n2 60\n3 70\n1 2\n2 3\n", cover, "a line for each vertex"},
		"three columns of names": {"line,here,there,km\nx,a,b,1\nx,b,c,2\n", cover, "which two columns"},
		"a radius":               {"from,to,km\na,b,3\n", input.Options{Problem: source.DominatingSet, Radius: "5"}, "--radius means nothing"},
		"Pajek":                  {"*Vertices 3\n*Edges\n1 2\n", cover, "Pajek"},
		"bipartite":              {"% bip unweighted\n1 1\n1 2\n", cover, "bipartite"},
		"yes or no":              {"from,to,linked\na,b,1\nb,c,0\n", cover, "--ignore-column linked"},
		"a need":                 {"from,to,demand\na,b,2\nb,c,3\n", cover, `"demand"`},
		"dashes":                 {"1-2\n2-3\n3-4\n", cover, "the two ends of an edge"},
		"long matrix market":     {"%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 3\n2 3\n", cover, "but has more"},
		"hashtags":               {"a,#b\n#b,c\nc,a\n", cover, "begins like a comment"},
		"weights within lists":   {"a: b(3) c(4)\nb: a(3)\n", cover, "a name with a weight"},
		"DOT":                    {"graph G {\n a -- b;\n b -- c;\n c -- d;\n}\n", cover, "DOT"},
		"GML":                    {"graph [\n node [\n id 1\n ]\n node [\n id 2\n ]\n edge [\n source 1\n target 2\n ]\n]\n", cover, "GML"},
	} {
		t.Run(name, func(t *testing.T) {
			if file, err := input.Parse("g", []byte(c.text), c.options); err == nil {
				t.Errorf("read as %s: %s", file.Layout, describe(file))
			} else if !strings.Contains(err.Error(), c.cause) {
				t.Errorf("the error lacks %q: %v", c.cause, err)
			}
		})
	}
}

func TestWhatMayBeAGraphIsToldOfTheFlag(t *testing.T) {
	for text, may := range map[string]bool{
		"1 2\n1 3\n1 4\n2 3\n3 4\n":                 true,
		"ann bob\nbob cy\ncy ann\ncy di\n":          true,
		"source,target\na,b\nb,c\nc,a\nc,d\n":       true,
		"source,target\n1,2\n2,3\n3,1\n3,4\n":       true,
		"a: b c\nb: a\nc: a d\nd: c\n":              true,
		",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n":       true,
		"set,element\n1,2\n2,3\n3,1\n3,4\n":         false,
		"A: x y\nB: y z\nC: z\n":                    false,
		"1 2 3\n2 4\n3 4 5\n":                       false,
		"depot,town\nA,x\nA,y\nB,y\n":               false,
		",a,b,c\na,1,1,1\nb,1,1,0\nc,1,0,1\n":       false,
		inputtest.Samples["orlib"] + "# no graph\n": false,
	} {
		var said string
		if file, err := input.Parse("g", []byte(text), input.Options{}); err != nil {
			said = err.Error()
		} else {
			said = strings.Join(file.Notes, "\n")
		}
		if strings.Contains(said, "--problem vertex-cover") != may {
			t.Errorf("%q: %s", text, said)
		}
	}
}

func TestAMatrixWithAStrayLineIsNoListOfEdges(t *testing.T) {
	const top, body = ",a,b,c,d\n", "a,0,1,0,1\nb,1,0,1,0\nc,0,1,0,1\nd,1,0,1,0\n"
	for _, text := range []string{top + body + "Total,2,2,2,2\n", top + ",-,-,-,-\n" + body} {
		if _, err := input.Parse("f", []byte(text), cover); err == nil || !strings.Contains(err.Error(), "adjacency matrix") {
			t.Errorf("%s: %v", text, err)
		}
	}
}
