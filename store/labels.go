package store

import (
	"context"
	"maps"
	"slices"
	"strings"
)

// A label belongs to a variant within a study: to all its experiments with one solver, mode and options.
const variantColumns = `study, solver, mode, options`

// Label names the variants of some experiments, or with an empty label unnames them. It returns how many experiments those have.
// It is for scplab's own use.
func (s *Store) Label(ctx context.Context, ids []int64, label string) (count int, err error) {
	err = s.write(ctx, func(t *txn) { count = t.label(map[string][]int64{label: ids}) })
	return count, err
}

// label names the variants of the experiments that are listed under each label, and returns how many experiments those have.
// It fails if two variants would share a label.
func (t *txn) label(labelled map[string][]int64) (count int) {
	labels := slices.Sorted(maps.Keys(labelled))
	for _, label := range labels {
		count += int(t.exec(`
			UPDATE experiments SET label = ?2 WHERE (`+variantColumns+`) IN (SELECT `+variantColumns+` FROM experiments WHERE id`+listed+`)`,
			asJSON(notNil(labelled[label])), orNull(label)))
	}
	for _, label := range labels {
		var clash struct{ Study, First, Last string }
		if t.get(&clash, `
			SELECT study, min(settings) AS first, max(settings) AS last
			FROM (SELECT study, trim(solver || ' ' || mode || ' ' || options) AS settings FROM experiments
			      WHERE label = ?2 AND study IN (SELECT study FROM experiments WHERE id`+listed+`))
			GROUP BY study HAVING first < last`, asJSON(notNil(labelled[label])), label) {
			t.fail(inputErrorf("the label %q would name two variants in the study %q: %q and %q. Give each its own, as with a {gene} in --label, or use another --study",
				label, clash.Study, clash.First, clash.Last))
		}
	}
	t.spreadLabels()
	return count
}

// spreadLabels gives each experiment that has no label that of its variant, as when seeds were added without one.
func (t *txn) spreadLabels() {
	if t.get(new(int), `SELECT 1 FROM experiments WHERE label IS NOT NULL`) {
		t.exec(`
			UPDATE experiments AS e SET label = named.label
			FROM (SELECT ` + variantColumns + `, min(label) AS label FROM experiments WHERE label IS NOT NULL GROUP BY ` + variantColumns + `) named
			WHERE (e.study, e.solver, e.mode, e.options) = (named.study, named.solver, named.mode, named.options) AND e.label IS NULL`)
	}
}

// labelsFor returns the label of each experiment, and the labels that some words stand for. A word that is none is a list.
func (s *Store) labelsFor(ctx context.Context, words []string) (labelOf map[int64]string, labels []string, err error) {
	if len(words) == 0 {
		return nil, nil, nil
	}
	var rows []struct {
		ID    int64
		Label string
	}
	err = s.query(ctx, &rows, `SELECT id, label FROM experiments WHERE label IS NOT NULL`)
	labelOf, known := map[int64]string{}, map[string]bool{}
	for _, row := range rows {
		labelOf[row.ID], known[row.Label] = row.Label, true
	}
	for _, word := range words {
		if known[word] {
			labels = append(labels, word)
		} else if labels = append(labels, strings.Split(word, ",")...); slices.Contains(labels, "") {
			return nil, nil, inputErrorf("--label needs a name")
		}
	}
	return labelOf, labels, err
}
