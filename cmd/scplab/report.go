package main

import (
	"io"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/view/pages"
	"scplab/store"
)

func reportCommand() *cli.Command {
	return &cli.Command{
		Name:        "report",
		Usage:       "save the pages of `scplab serve` as one HTML file",
		Description: examples("scplab report --study pilot --output pilot.html"),
		Flags:       withFilters(outputFlag()),
		Action: action(func(c *cli.Context, out *console) error {
			if _, err := arguments(c, 0); err != nil {
				return err
			}
			if !c.IsSet("output") {
				return fault.Inputf("say where the page goes, as in `scplab report --output report.html`")
			}
			var criteria []pages.Criterion
			for _, flag := range withFilters() {
				criteria = append(criteria, pages.Criterion{Name: flag.Names()[0], Values: c.StringSlice(flag.Names()[0])})
			}
			return opened(c, out, func(db *store.Store) error {
				picked, err := chosenIn(c, db)
				if err != nil {
					return err
				}
				return out.write(func(w io.Writer) error { return site(c).WriteReport(c.Context, w, db, picked, criteria) })
			})
		}),
	}
}
