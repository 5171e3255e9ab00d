package store

import (
	"context"
	"slices"
	"strings"
)

// Note writes a text on some experiments and races. With add it goes below each earlier note, unless it is
// there already. Without, it takes that note's place, an empty text clears it, and the distinct notes that are gone are returned.
// It is for scplab's own use.
func (s *Store) Note(ctx context.Context, chosen Selection, text string, add bool) (replaced []string, err error) {
	err = s.write(ctx, func(t *txn) {
		edit := func(table string, ids []int64) {
			for _, id := range ids {
				old := t.note(table, id)
				if add {
					t.putNote(table, id, joinNotes(old, text))
				} else if t.putNote(table, id, text); old != "" && old != text {
					replaced = append(replaced, old)
				}
			}
		}
		edit("experiments", chosen.Experiments)
		edit("races", chosen.Races)
	})
	return setOf(replaced).list, err
}

func (t *txn) note(table string, id int64) (text string) {
	t.get(&text, `SELECT coalesce(note, '') FROM `+table+` WHERE id = ?`, id)
	return text
}

func (t *txn) putNote(table string, id int64, text string) {
	t.exec(`UPDATE `+table+` SET note = ?1 WHERE id = ?2 AND note IS NOT ?1`, orNull(text), id)
}

// joinNotes adds to one note the lines of another that it lacks, so that merging to and fro repeats nothing.
func joinNotes(ours, theirs string) string {
	if ours == "" || theirs == "" {
		return ours + theirs
	}
	lines := strings.Split(ours, "\n")
	for line := range strings.SplitSeq(theirs, "\n") {
		if line != "" && !slices.Contains(lines, line) {
			ours += "\n" + line
		}
	}
	return ours
}
