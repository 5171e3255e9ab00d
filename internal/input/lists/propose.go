package lists

import (
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

// ProposeJSON proposes JSON or Python literals.
func ProposeJSON(src *source.File) []reading.Proposal {
	if src.Layout == "" && !IsJSON(src) {
		return nil
	}
	return []reading.Proposal{reading.Of("json", reading.Heading, "it is JSON", func() (*problem.Draft, error) { return ReadJSON(src) })}
}

// Propose proposes the forms of a line a set.
func Propose(src *source.File) (proposals []reading.Proposal) {
	if src.Layout != "" {
		return []reading.Proposal{reading.Of(src.Layout, reading.Flag, "", func() (*problem.Draft, error) { return formCalled(src.Layout).Read(src) })}
	} else if src.Radius != "" {
		return nil
	}
	for _, guess := range Guesses(src) {
		proposals = append(proposals, reading.Of(guess.Layout, reading.Convention, "a line has "+formCalled(guess.Layout).about, func() (*problem.Draft, error) { return guess.Draft, guess.Err }))
	}
	return proposals
}
