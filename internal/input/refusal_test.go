package input_test

import (
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func TestARefusalSaysWhatTheFileLooksLike(t *testing.T) {
	const unknown = "it is in none of the layouts that scplab reads"
	for text, want := range map[string]string{
		"%PDF-1.4\n1 0 obj\n":                                                "a PDF",
		"\x00\x01\x02\x03\x00":                                               "binary data",
		"<?xml version=\"1.0\"?>\n<sets/>\n":                                 "XML",
		"<!DOCTYPE html>\n<html></html>\n":                                   "a web page",
		"{\"debug\": true, \"port\": null}\n":                                "(read as JSON)",
		"import pulp\n\nsets = [[1, 2], [2, 3]]\nprint(sets)\n":              "source code",
		"set J := a b c;\nparam cost := a 1 b 2 c 3;\n":                      "an AMPL",
		"4 -1 0\n3 -2 0\nh 1 2 0\n":                                          "WCNF",
		"p wcnf 2 3 9\n9 1 2 0\n4 -1 0\n3 -2 0\n":                            "WCNF",
		"int: n = 3;\narray[1..n] of var 0..1: x;\nsolve minimize sum(x);\n": "MiniZinc",
		"n = 3;\ncovers = [| 1, 0 | 0, 1 |];\n":                              "MiniZinc",
		"This folder holds the files of our course. Each of them is one problem.\nRun the script to solve them all at once.\n": "prose",
		"town,lat,lon\nAlder,41.2,-3.5\nBirch,40.9,-3.1\nCedar,41.7,-2.8\n":                                                    "coordinates",
		"40 60\n1.5 2.25\n3.5 4.75\n5.5 6.25\n7.5 8.25\n9.5 1.25\n":                                                            unknown,
		"0 2.5 3.5 4.5\n2.5 0 6.5 7.5\n3.5 6.5 0 8.5\n4.5 7.5 8.5 0\n":                                                         "give --radius R",
		inputtest.Edited("orlib", "3 2 3 4\n", "3 2 3"):                                                                        unknown + " (as an OR-Library file, line 5",
		inputtest.Edited("dense", "r2,1,1", "r2,1,?"):                                                                          "(read as a matrix)",
		inputtest.Edited("lp", "b >= 1", "2 b >= 2"):                                                                           "(read as an LP model)",
	} {
		if _, err := input.Parse("f", []byte(text), input.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q is not refused with %q: %v", text, want, err)
		}
	}
}

func TestARefusalOfTheRadiusStartsWithIt(t *testing.T) {
	const matrix, pairs = "Town,a,b\np,1,9\nq,8,9\nr,7,2\n", "depot,town,km\na,p,1\na,q,8\nb,p,4\nb,q,9\n"
	for radius, want := range map[string]string{"3": "within --radius 3, no set covers 1 of", "0.5": "within --radius 0.5, no set covers any", "3km": `--radius "3km"`} {
		for _, text := range []string{matrix, pairs} {
			if _, err := input.Parse("f", []byte(text), input.Options{Radius: radius}); err == nil || !strings.HasPrefix(err.Error(), "f: "+want) {
				t.Errorf("%q with the radius %s: %v", text, radius, err)
			}
		}
	}
}
