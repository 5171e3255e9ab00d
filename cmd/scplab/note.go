package main

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/store"
)

func noteCommand() *cli.Command {
	return &cli.Command{
		Name:      "note",
		Usage:     "write a note on experiments and races",
		ArgsUsage: "TEXT",
		Description: "The note replaces any earlier one. It shows in status, on the pages and in\n`export experiments`, and survives a merge.\n\n" + examples(
			"scplab note --study pilot 'Chapter 4, before the bounds were widened'",
			"scplab note --experiment 7 --append 'The laptop slept'",
			"scplab note --study pilot --clear"),
		Flags: withFilters(raceFlag(), toggle("all", "every experiment and race"),
			toggle("append", "keep the earlier note, and add a line"), toggle("clear", "remove the note")),
		Action: action(writeNote),
	}
}

func writeNote(c *cli.Context, out *console) error {
	text, err := noteText(c)
	if err != nil {
		return err
	}
	if err := requireFilter(c); err != nil {
		return err
	}
	return changing(c, out, func(db *store.Store) error {
		chosen, err := toChange(c, db)
		if err != nil {
			return err
		}
		replaced, err := db.Note(c.Context, chosen, text, c.Bool("append"))
		if err != nil {
			return err
		}
		if text == "" {
			out.say("Cleared the note of " + countChosen(chosen) + ".")
		} else {
			out.say("Wrote the note on " + countChosen(chosen) + ".")
		}
		for _, old := range replaced { // so that a slip can be mended
			out.say(fmt.Sprintf("The note before was: %s", old))
		}
		return nil
	})
}

// noteText is empty only under --clear, so that an unset variable in a script removes nothing.
func noteText(c *cli.Context) (string, error) {
	words, err := arguments(c, -1)
	switch {
	case err != nil:
		return "", err
	case c.Bool("clear") && (len(words) > 0 || c.Bool("append")):
		return "", fault.Inputf("--clear takes neither a text nor --append")
	case c.Bool("clear"):
		return "", nil
	case len(words) > 1:
		return "", fault.Inputf("put the note in quotes, as in `scplab note --study pilot 'first try'`")
	case len(words) == 0 || strings.TrimSpace(words[0]) == "":
		return "", fault.Inputf("give the note's text, or --clear to remove it")
	case !utf8.ValidString(words[0]):
		return "", fault.Inputf("the note is not UTF-8 text")
	}
	return words[0], nil
}
