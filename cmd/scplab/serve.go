package main

import (
	"fmt"
	"strconv"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab/cluster"
	"scplab/internal/lab/find"
	"scplab/internal/lab/race"
	"scplab/internal/lockfile"
	"scplab/internal/view/pages"
	"scplab/internal/view/serve"
	"scplab/store"
)

func serveCommand() *cli.Command {
	return &cli.Command{
		Name:  "serve",
		Usage: "watch the studies in a browser",
		Description: "It only reads, and listens on 127.0.0.1 alone. Ctrl-C ends it.\n\n" + examples(
			"scplab serve",
			"scplab serve --db scplab.db.example --port 8000"),
		Flags:  []cli.Flag{text("port", fmt.Sprintf("the `PORT`, or 0 for any (default: %d if it is free)", serve.UsualPort))},
		Action: action(runServe),
	}
}

func runServe(c *cli.Context, out *console) error {
	port := uint64(serve.UsualPort)
	_, err := arguments(c, 0)
	if err == nil && c.IsSet("port") {
		if port, err = strconv.ParseUint(c.String("port"), 10, 16); err != nil {
			err = fault.Inputf("--port must be a whole number from 0 to 65535, not %q", c.String("port"))
		}
	}
	if err != nil {
		return err
	}
	if !find.IsFile(c.String("db")) {
		out.say(fmt.Sprintf("warning: there is no database at %s yet. The pages will show it once `%s` has made it", c.String("db"), suggest(c).Line("run")))
	} else if err := opened(c, out, func(*store.Store) error { return nil }); err != nil {
		return err
	}
	defer lockfile.Hold(c.String("db"))()
	listener, err := serve.Listen(int(port), !c.IsSet("port"))
	if err != nil {
		return err
	}
	fmt.Printf("http://%s/\n", listener.Addr())
	out.say("Open that address in a browser. Ctrl-C ends the server.")
	return serve.Serve(c.Context, listener, site(c))
}

func site(c *cli.Context) pages.Site {
	return pages.Site{Database: c.String("db"), Version: version(), Commands: suggest(c).Anywhere(), Switches: race.Switches,
		Submitted: func() map[int64]bool { return cluster.Submitted(c.String("db")) }}
}
