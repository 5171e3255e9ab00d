package store

import "context"

// The JSON of a stored runner also has a key "place", which Runner lacks, since it is no part of an identity.
// It says where the program was last called, so that a command can be suggested.

// putPlace records Origin.Place with a runner in the table of experiments or of races.
func (t *txn) putPlace(table string, id int64, place string) {
	if place != "" {
		t.exec(`UPDATE `+table+` SET runner = json_patch(runner, json_object('place', json(?))) WHERE id = ? AND runner IS NOT NULL`, place, id)
	}
}

// putFirstPlace is putPlace for the command that asks for an experiment or a race, whose folder is kept for good.
func (t *txn) putFirstPlace(table string, id int64, origin Origin) {
	if t.putPlace(table, id, origin.Place); origin.Place != "" {
		t.exec(`UPDATE `+table+` SET runner = json_insert(runner, '$.place.asked_in', runner ->> '$.place.folder')
			WHERE id = ? AND runner IS NOT NULL AND command = ?`, id, origin.Command)
	}
}

// Begin notes where the race's runner is now called.
// It is for scplab's own use.
func (w *RaceWriter) Begin(ctx context.Context, origin Origin) error {
	return w.store.write(ctx, func(t *txn) { t.putPlace("races", w.id, origin.Place) })
}
