package numbers_test

import (
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func TestRefusalsNameTheCause(t *testing.T) {
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"truncated":     {Text: inputtest.Edited("orlib", "3 2 3 4\n", "3 2 3"), Cause: "ends"},
		"leftover":      {Text: inputtest.Samples["orlib"] + "1 2 3\n", Cause: "line 6"},
		"absurd header": {Text: "p hs 2000000000 2000000000\n1 1\n", Cause: "limit"},
		"missing edge":  {Text: "p ds 3 2\n1 2\n", Cause: "edge 2 of 2"},
		"extra edge":    {Text: "p ds 3 1\n1 2\n2 3\n", Cause: "line 3"},
		"no such end":   {Text: "p ds 3 1\n0 2\n", Cause: "vertex from 1 to 3"},
		"lying header":  {Text: "9000000 90000000\n1 1\n", Cause: "line"},
	})
}

func TestAVertexCoversItselfAndItsNeighbours(t *testing.T) {
	file := inputtest.Parse(t, "c a path, and a vertex apart\np ds 4 2\n2 1\nc between\n2 3\n", input.Options{})
	if got := inputtest.Describe(file); got != "1:[0 1] 1:[0 1 2] 1:[1 2] 1:[3]" {
		t.Errorf("read as %s: %s", file.Layout, got)
	}
}
