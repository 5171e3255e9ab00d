package answer

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/wording"
)

// Required reports whether the user asked for a set.
func (a Answer) Required(j int32) bool { return slices.Contains(a.Source.Required, j) }

// Named lists the cover's first sets by name, each with its copies and whether it is required, and counts the rest.
func (a Answer) Named(most int) string {
	return wording.First(most, a.Choices(), func(c Choice) string {
		name := a.Set(c.Set).String()
		if strings.Contains(name, ",") {
			name = `"` + name + `"`
		}
		if c.Copies > 1 {
			name += fmt.Sprintf(" × %d", c.Copies)
		}
		if a.Required(c.Set) {
			name += " (required)"
		}
		return name
	})
}

// Choice is a chosen set, and how often it is chosen.
type Choice struct {
	Set    int32
	Copies int
}

// Choices lists the cover's sets, each once.
func (a Answer) Choices() (choices []Choice) {
	for k, j := range a.Cover {
		if k == 0 || j != a.Cover[k-1] {
			choices = append(choices, Choice{Set: j})
		}
		choices[len(choices)-1].Copies++
	}
	return choices
}

// Reach is what a chosen set does for the elements that need covering.
type Reach struct {
	// Elements counts them, and Alone those that no other chosen set covers.
	Elements, Alone int
	// Weight is that of the needs which the set could meet by itself, and Loss the weight that would be lost without it.
	Weight, Loss float64
}

// Reaches has one for each of Choices, and is nil without the instance.
func (a Answer) Reaches() (reaches []Reach) {
	if a.Instance == nil {
		return nil
	}
	served := a.Instance.Served(a.Cover)
	for _, c := range a.Choices() {
		var r Reach
		var weight, loss int64
		for _, i := range a.Instance.Column(c.Set) {
			need, others := a.Instance.Need(i), served[i]-int32(c.Copies)
			if i >= a.elements() || need == 0 {
				continue
			}
			if r.Elements++; others == 0 {
				r.Alone++
			}
			weight += a.Instance.Weight(i) * int64(min(need, int32(c.Copies)))
			loss += a.Instance.Weight(i) * int64(min(need, served[i])-min(need, others))
		}
		r.Weight, r.Loss = a.weights().Value(weight), a.weights().Value(loss)
		reaches = append(reaches, r)
	}
	return reaches
}
