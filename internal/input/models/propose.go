package models

import (
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

// Propose proposes a model if the file has the keywords of one.
func Propose(src *source.File) []reading.Proposal {
	switch {
	case src.Layout == "lp" || src.Layout == "" && isLP(src):
		return []reading.Proposal{reading.Of("lp", reading.Heading, "it is an LP model", func() (*problem.Draft, error) { return readLP(src) })}
	case src.Layout == "mps" || src.Layout == "" && isMPS(src):
		return []reading.Proposal{reading.Of("mps", reading.Heading, "it is an MPS model", func() (*problem.Draft, error) { return readMPS(src) })}
	}
	return nil
}
