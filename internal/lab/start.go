package lab

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input/picks"
	"scplab/internal/lab/restrict"
	"scplab/internal/lab/whatif"
	"scplab/internal/wording"
	"scplab/store"
)

// Start is a user's plan for experiments to begin from.
type Start struct {
	Path string
	picks.Plan
}

// Started is a plan on one instance.
type Started struct {
	// Given has those of its sets that the instance has, and Gone names the others.
	Given scp.Cover
	Gone  []string
	// cover is Given made into one, or nil if that failed.
	cover scp.Cover
}

// on finds a plan's sets in a problem, and repairs it.
func (s Start) on(ctx context.Context, p *store.Problem, say func(string)) (*Started, error) {
	given, unknown, err := s.Find(restrict.Sets(p))
	if err == nil && given == nil && unknown != nil {
		err = fmt.Errorf("it names none of the sets: %w", unknown[0].Err)
	}
	if err != nil {
		return nil, fault.Inputf("--start %s: %w", s.Path, err)
	}
	started := &Started{Given: given}
	for _, u := range unknown {
		if !slices.Contains(started.Gone, u.Name) {
			started.Gone = append(started.Gone, u.Name)
		}
	}
	if started.Gone != nil {
		say(fmt.Sprintf("warning: %s names %s that %s does not have: %s", s.Path, wording.Count(len(started.Gone), "set"), p.Name, wording.Few(started.Gone, strconv.Quote)))
	}
	_, flaw := p.Instance.Verify(given)
	var repaired bool
	if started.cover, repaired = whatif.New(p.Instance, restrict.Barred(p.Source), 1).Repair(ctx, given); !repaired {
		say(fmt.Sprintf("warning: no cover of %s was found that keeps the sets of %s, so the search begins from nothing", p.Name, s.Path))
	} else if flaw != nil {
		note := fmt.Sprintf("%s does not answer %s as it stands, so the search begins from a repair of it.", s.Path, p.Name)
		if started.Gone == nil { // check refuses a plan with an unknown name
			note += " `scplab check` says why."
		}
		say(note)
	}
	return started, context.Cause(ctx)
}

// startFrom makes plans begin from a user's. The repaired cover becomes part of their identity.
func startFrom(ctx context.Context, start Start, plans []Plan, say func(string)) (err error) {
	for k := range plans {
		p := &plans[k]
		if k > 0 && plans[k-1].Problem == p.Problem {
			p.Started = plans[k-1].Started
		} else if p.Started, err = start.on(ctx, p.Problem, say); err != nil {
			return err
		}
		if p.Started.cover != nil {
			text, _ := p.Started.cover.MarshalJSON() // it cannot fail
			p.Start = fmt.Sprintf("%.12x", sha256.Sum256(text))
			p.Options = strings.TrimSpace(p.Options + " start=" + p.Start[:6])
		}
	}
	return nil
}
