package numbers_test

import (
	"testing"

	"scplab/internal/input/inputtest"
)

func TestRefusalsNameTheCause(t *testing.T) {
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"truncated":     {Text: inputtest.Edited("orlib", "3 2 3 4\n", "3 2 3"), Cause: "ends"},
		"leftover":      {Text: inputtest.Samples["orlib"] + "1 2 3\n", Cause: "line 6"},
		"absurd header": {Text: "p hs 2000000000 2000000000\n1 1\n", Cause: "limit"},
		"lying header":  {Text: "9000000 90000000\n1 1\n", Cause: "line"},
	})
}
