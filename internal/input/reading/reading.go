// Package reading is what the families of layouts and the one place that chooses have in common: a family
// proposes readings of a file, each with its evidence, and applies only those that it is asked to.
package reading

import (
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// Evidence is why a reading may be the right one. More is stronger.
type Evidence int

// The one ranking of evidence.
const (
	// Possible is no evidence. Such a reading is never chosen, only offered as advice.
	Possible Evidence = iota
	// Convention is how such files are usually meant.
	Convention
	// Vocabulary is a word that hints at a role, such as "depot".
	Vocabulary
	// Structure is in the cells: sizes that account for every number, or a cost that is the same on all of a set's lines.
	Structure
	// Heading is an exact heading or keyword, such as "set" or "Subject To".
	Heading
	// Flag is the user's word.
	Flag
	// Signature is a standard format's own mark, such as "p edge". No flag makes such a file anything else.
	Signature
)

// Proposal is a reading of a file, with its evidence. Proposals are ranked by Shape and then, within one layout, by Roles.
type Proposal struct {
	Layout string
	// Shape is the evidence that the file is in the layout, and Roles that for which part of it is what.
	Shape, Roles Evidence
	// Advice describes the reading, and has the flags that ask for it.
	Advice source.Advice
	// Apply reads the file so, strictly and without a guess. It may be nil if Shape or Roles is Possible.
	Apply func() (*problem.Draft, error)
}

// Of proposes a layout that leaves no roles open. about completes the words "if …".
func Of(layout string, shape Evidence, about string, apply func() (*problem.Draft, error)) Proposal {
	return Proposal{Layout: layout, Shape: shape, Roles: Flag, Advice: source.If(about, source.LayoutFlag.Is(layout)), Apply: apply}
}

// Refusal proposes that a file is in a layout, and cannot be read.
func Refusal(layout string, shape Evidence, cause error) Proposal {
	return Of(layout, shape, "", func() (*problem.Draft, error) { return nil, cause })
}

// Offer is advice for a file that no other reading takes.
func Offer(layout string, advice source.Advice) Proposal {
	return Proposal{Layout: layout, Advice: advice}
}
