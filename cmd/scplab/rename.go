package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/store"
)

func renameCommand() *cli.Command {
	return &cli.Command{
		Name:      "rename",
		Usage:     "give a study another name",
		ArgsUsage: "OLD NEW",
		Description: "Its experiments and races keep their ids, and the command that made them\nfinds them under the new name.\n" +
			"If NEW exists the two studies are joined, unless both have the same experiment or race.\n\n" + examples("scplab rename default pilot"),
		Action: action(rename),
	}
}

func rename(c *cli.Context, out *console) error {
	names, err := arguments(c, 2)
	if err != nil {
		return err
	}
	if len(names) < 2 {
		return fault.Inputf("give the study's name and its new one, as in `scplab rename pilot thesis`")
	}
	return changing(c, out, func(db *store.Store) error {
		moved, joined, err := db.Rename(c.Context, names[0], names[1])
		if err != nil {
			return err
		}
		note := fmt.Sprintf("Moved %s from %q to %q", countChosen(moved), names[0], names[1])
		if joined {
			note += ", beside what that study already had"
		}
		out.say(note + ".")
		return nil
	})
}
