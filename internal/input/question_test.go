package input_test

import (
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

const triangle = `{"sets": [[1, 2], [2, 3], [1, 3]], `

func TestAnotherQuestionIsNotAnsweredAsAPlainCover(t *testing.T) {
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"a number an element":   {Text: triangle + `"b": [2, 1, 2]}`, Cause: `the key "b" may say how often`},
		"the same by name":      {Text: triangle + `"times": {"1": 1, "2": 2, "3": 3}}`, Cause: `the key "times" may say how often`},
		"a budget":              {Text: triangle + `"B": 2}`, Cause: `"B" may limit`},
		"a hitting set":         {Text: triangle + `"problem": "hitting set"}`, Cause: "give --problem hitting-set"},
		"demands and distances": {Text: "distance,name,DestinationName,demand\n3,A,x,650\n9,A,y,400\n7,B,x,650\n2,B,y,400\n", Cause: "give --radius R"},
		"a limit":               {Text: triangle + `"max_selected": 1}`, Cause: `"max_selected" may limit`},
		"another problem":       {Text: triangle + `"problem": "set partitioning"}`, Cause: `the key "problem" says "set partitioning"`},
		"profits of pairs":      {Text: "set,element,profit\nA,x,2\nA,y,2\nB,x,5\nB,z,5\n", Cause: `"profit" may ask for the greatest gain`},
		"profits in a matrix":   {Text: "site,a,b,c,benefit\nS1,1,0,1,20\nS2,1,1,0,10\nS3,0,1,1,25\n", Cause: `"benefit" may ask for the greatest gain`},
		"mandatory sets":        {Text: "set,elements,mandatory\nA,\"x,y\",no\nB,\"x,z\",yes\n", Cause: `"mandatory" may say what must`},
		"lists of sets":         {Text: "mutant1: test1, test2\nmutant2: test2, test3\n", Cause: "give --transpose; if the lists are the sets to choose from, give --problem cover"},
		"a problem a line":      {Text: "universe,lists\n\"[1, 2]\",\"[[1], [2]]\"\n\"[1, 2, 3]\",\"[[1, 3], [2]]\"\n", Cause: "lists of lists"},
		"counted points":        {Text: "5\n1 10 20 300\n2 35 42 120\n3 17 80 90\n4 66 23 45\n5 90 91 10\n", Cause: "none of the layouts"},
		"edges":                 {Text: "1 2\n1 3\n2 3\n4 5\n3 4\n5 6\n4 6\n", Cause: "that scplab reads; if it is a graph"},
		"trips":                 {Text: "origin,destination,minutes\nA,x,3\nA,y,9\nB,x,7\nB,y,2\n", Cause: "--set-column origin --element-column destination --radius R"},
	})
}

func TestKeysThatAskNothingMoreAreLeftOut(t *testing.T) {
	for _, key := range []string{`"b": [1, 1, 1]`, `"population": [20, 10, 20]`, `"nodes": [1, 2, 3]`, `"problem": "set cover"`, `"seed": 3`} {
		if got := inputtest.Describe(inputtest.Parse(t, triangle+key+"}", input.Options{})); got != "1:[0 1] 1:[1 2] 1:[0 2]" {
			t.Errorf("beside %s, the sets are %s", key, got)
		}
	}
}

func TestAHittingSetMayHaveDisjointLists(t *testing.T) {
	if got := inputtest.Describe(inputtest.Parse(t, "1 2\n3 4\n5 6\n7 8\n", input.Options{Problem: "hitting-set"})); got != "1:[0] 1:[0] 1:[1] 1:[1] 1:[2] 1:[2] 1:[3] 1:[3]" {
		t.Errorf("it is read as %s", got)
	}
}

func TestNamesOnBothSidesTurnAMatrix(t *testing.T) {
	for _, text := range []string{"Test Case,REQ-1,REQ-2\nA,x,\nB,x,x\nC,,x\n", ",mutant1,mutant2\ntest1,1,0\ntest2,1,1\ntest3,0,1\n"} {
		if got := inputtest.Describe(inputtest.Parse(t, text, input.Options{})); got != "1:[0] 1:[0 1] 1:[1]" {
			t.Errorf("%q is read as %s", text, got)
		}
	}
}
