package tables_test

import (
	"strings"
	"testing"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func TestPairsAsPeopleWriteThem(t *testing.T) {
	for name, text := range map[string]string{
		"lists":        "set,cost,elements\na,2,\"r1, r2\"\nb,3.5,r2;r3\nc,4,r1|r3\nd,0,r3\ne,7,\n",
		"Python lists": "set,cost,element\na,2,\"['r1', 'r2']\"\nb,3.5,\"['r2', 'r3']\"\nc,4,\"['r1', 'r3']\"\nd,0,['r3']\ne,7,[]\n",
		"two exports":  strings.Replace(inputtest.Samples["pairs"], "r1,4", "Element,COST,set\nr1,4", 1),
		"float noise":  strings.ReplaceAll(inputtest.Samples["pairs"], "3.5", "3.5000000000000004"),
	} {
		if file := inputtest.Parse(t, text, input.Options{}); inputtest.Describe(file) != inputtest.SampleProblem {
			t.Errorf("%s: %s", name, inputtest.Describe(file))
		}
	}
}

func TestLookAlikeNamesGetAWarning(t *testing.T) {
	file := inputtest.Parse(t, "set,element,cost\nLe\u00f3n,a,1\nleo\u0301n.,b,1\n", input.Options{})
	if file.Instance.Columns() != 2 || !strings.Contains(file.Notes[1], "look alike") {
		t.Errorf("%s: %q", inputtest.Describe(file), file.Notes)
	}
}

func TestPairsRefusalsNameTheCause(t *testing.T) {
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"two costs":      {Text: inputtest.Edited("pairs", "r2,2,a", "r2,9,a"), Cause: "another on line 2"},
		"merged cells":   {Text: inputtest.Edited("pairs", "r2,2,a", "r2,,"), Cause: "repeat its name"},
		"names or lists": {Text: "set,elements\na,\"Doe, J\"\na,x\n", Cause: "look like lists"},
		"flag column":    {Text: "set,element,cost,active\na,x,1,1\na,y,1,0\nb,y,2,1\n", Cause: "yes or no"},
		"either way":     {Text: "Uno,Dos,Lat\na,p,1\na,q,2\nb,q,4\n", Cause: "--set-column"},
		"results":        {Text: "algo,time,best\nga,9.57,492\nga,3.57,489\nga,9.29,488\n", Cause: "table of results"},
		"no radius":      {Text: "site,town,km\na,p,3\na,q,9\nb,q,4\n", Cause: "--radius"},
		"two currencies": {Text: "set,element,cost\na,p,$3\nb,q,4 €\n", Cause: "currencies"},
		"error cell":     {Text: "set,element,cost\na,p,3\na,#N/A,3\n", Cause: "#N/A"},
	})
}

func TestTablesOfEveryKind(t *testing.T) {
	const priced, plain = "1200:[0 1] 950:[1 2]", "1:[0 1] 1:[1 2]"
	for name, c := range map[string]struct {
		text, want string
		options    input.Options
	}{
		"own headings":      {text: "Ort;Lager;Miete\np;a;1.200,00 €\nq;a;1.200,00 €\nq;b;950 €\nr;b;950 €\n", want: priced},
		"unknown words":     {text: "Kylä,Varasto,Vuokra\np,a,1200\nq,a,1200\nq,b,950\nr,b,950\n", want: priced},
		"numbers as names":  {text: "site,customer,cost\n1,1,1200\n1,2,1200\n2,2,950\n2,3,950\n", want: priced},
		"pandas index":      {text: ",test,line\n0,a,10\n1,a,11\n2,b,11\n3,b,12\n", want: plain},
		"no headings":       {text: "a,p,1200\na,q,1200\nb,q,950\nb,r,950\n", want: priced},
		"bare pairs":        {text: "S1\te1\nS1\te2\nS2\te2\nS2\te3\n", want: plain},
		"thousands":         {text: "set,element,cost\na,p,\"1,200\"\na,q,\nb,q,950\nb,r,950\n", want: priced},
		"total":             {text: "set,element,cost\na,1,1200\na,2,1200\nb,2,950\nb,3,950\nTotal,,2150\n", want: priced},
		"a set Total":       {text: "set,element\nShell,p\nShell,q\nTotal,q\nTotal,r\n", want: plain},
		"NA is missing":     {text: "set,element\na,p\na,q\nb,q\nb,r\nc,NA\n", want: plain + " 1:[]"},
		"NA is a name":      {text: "set,element\na,EU\na,NA\nb,NA\nb,SA\n", want: plain},
		"R lists":           {text: "set,elements\na,1:2\nb,\"c(2L, 3L)\"\nc,integer(0)\n", want: plain + " 1:[]"},
		"Python lists":      {text: "Test,Lines\na,\"frozenset({'p, 1', 'q'})\"\nb,\"('q', 'r')\"\nc,set()\n", want: plain + " 1:[]"},
		"NumPy lists":       {text: "name,covers,price\na,[1 2],$1200\nb,[2 3],$950\n", want: priced},
		"unquoted lists":    {text: "set,elements,cost\na,{1, 2},1200\nb,{2, 3},950\n", want: priced},
		"spilled lists":     {text: "set,cost,elements\na,1200,p,q\nb,950,q,r\n", want: priced},
		"lists of sets":     {text: "Requirement,Tests\np,a\nq,\"a, b\"\nr,b\n", want: plain},
		"points as names":   {text: "set,element\na,\"(0, 1)\"\na,\"(0, 2)\"\nb,\"(0, 2)\"\nb,\"(1, 1)\"\n", want: plain},
		"covers or not":     {text: "set,element,covers\na,p,1\na,q,1\na,r,0\nb,q,1\nb,r,1\n", want: plain},
		"covers, in German": {text: "Lager;Ort;covers\na;p;WAHR\na;q;WAHR\na;r;FALSCH\nb;q;WAHR\nb;r;WAHR\n", want: plain},
		"covers, by a mark": {text: "set,element,covers\na,p,x\na,q,x\na,r,\nb,q,x\nb,r,x\n", want: plain},
		"killed, t or f":    {text: "test,mutant,killed\na,p,t\na,q,t\na,r,f\nb,q,t\nb,r,t\n", want: plain},
		"north and south":   {text: "set,element,side\na,p,N\na,q,S\nb,q,S\nb,r,N\n", want: plain},
		"dotted ranges":     {text: "set,elements\na,1..2\nb,2..3\n", want: plain},
		"many out of reach": {text: "site,town,km\na,p,1\na,q,2\na,r,Inf\nb,p,∞\nb,q,8\nb,r,1\n", want: plain, options: input.Options{Radius: "8"}},
		"write.table":       {text: "\"set\" \"element\"\n\"1\" a p\n\"2\" a q\n\"3\" b q\n\"4\" b r\n", want: plain},
		"Markdown":          {text: "| Depot | Town |\n|---|---|\n| a | p |\n| a | q |\n| b | q |\n| b | r |\n", want: plain},
		"numbered lists":    {text: "id,elements,cost\n1,\"1,2\",1200\n2,\"2,3\",950\n", want: priced},
		"commas in names":   {text: "set,element\na,\"Doe, J\"\nb,\"Roe, K\"\n", want: "1:[0] 1:[1]"},
		"same as above":     {text: "Depot,Town,Cost\na,p,1200\n,q,\nb,q,950\n,r,\n", want: priced},
		"towns above":       {text: "Town,Depot\np,a\nq,a\n,b\nr,b\n", want: plain},
		"footnote":          {text: "Depot,Town\na,p\n# checked\na,q\nb,q\nb,r\nSource: a survey,\n", want: plain},
		"matrix footnote":   {text: "Town,a,b\np,1,0\n# checked\nq,1,1\nr,0,1\nSource: a survey,,\n", want: plain},
		"a list in columns": {text: "Depot,Cost,Town 1,Town 2,Town 3\na,1200,\"p, East\",q,\nb,950,q,r,\n", want: priced},
		"files and lines":   {text: "test,file,line\na,f,1\na,g,1\nb,g,1\nb,g,2\n", want: plain},
		"numbered edges": {
			text: "0,1,2,3,4\n1,0,9,9,9\n2,9,0,9,9\n3,9,9,0,2\n4,9,9,2,0\n", want: "1:[0] 1:[1] 1:[2 3] 1:[2 3]",
			options: input.Options{Radius: "5"},
		},
		"ditto marks": {text: "Depot,Town\na,p\nb,q\n〃,r\na,q\n", want: plain},
		"units":       {text: "Depot,Town,Distance\na,p,5 km\na,q,2 km\na,r,20 km\nb,q,8 km\nb,r,1km\n", want: plain, options: input.Options{Radius: "8"}},
		"flags": {
			text: "Who,What,Low,High\na,p,5,1200\na,q,5,1200\nb,q,6,950\nb,r,6,950\n", want: priced,
			options: input.Options{SetColumn: "WHO", ElementColumn: "what", CostColumn: "4"},
		},
		"the radius's edge": {
			text: "site,town,km\na,p,0.30000000000000004\na,q,0.1\na,r,0.3000000000001\nb,q,0\nb,r,3e-1\nc,p,9\n", want: plain + " 1:[]",
			options: input.Options{Radius: "0.3"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			if file := inputtest.Parse(t, c.text, c.options); inputtest.Describe(file) != c.want {
				t.Errorf("%s: %q", inputtest.Describe(file), file.Notes)
			}
		})
	}
}

func TestOtherTablesAreNoMatrixOfDistances(t *testing.T) {
	for text, cause := range map[string]string{
		"OriginID,DestinationID,Minutes\n1,2,4\n1,3,9\n2,3,4\n2,4,7\n3,4,2\n":    "--set-column",
		"1,1,4\n1,2,9\n2,1,4\n2,2,7\n3,1,2\n3,2,8\n":                             "--set-column",
		"Name,latitude,longitude,cases\np,1.5,2.5,3\nq,1.6,2.4,4\nr,1.7,2.1,2\n": "coordinates",
	} {
		if _, err := input.Parse("f", []byte(text), input.Options{Radius: "5"}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func FuzzPairs(f *testing.F) {
	f.Add("Site,Towns,Rent\na,\"c('p', 1:3)\",$1\nb,[1 2],2\nTotal,,3\n", "")
	f.Add("a;p;1,5\na;NA;2\nb;p;3\n", "2")
	f.Fuzz(func(t *testing.T, text, radius string) {
		for _, layout := range []string{"", "pairs"} {
			if _, err := input.Parse("f", []byte(text), input.Options{Layout: layout, Radius: radius}); err != nil && !fault.IsInput(err) {
				t.Fatal(err)
			}
		}
	})
}
