package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"al.essio.dev/pkg/shellescape"

	"scplab/store"
)

// release is raised whenever a seeded result changes, since experiments repeat only within a version.
const release = "0.1.0"

// version adds the commit, where the build recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return release + "+" + setting.Value[:min(8, len(setting.Value))]
			}
		}
	}
	return release
}

func origin() store.Origin {
	return store.Origin{
		Version:  version(),
		Platform: runtime.GOOS + "/" + runtime.GOARCH,
		Command:  "scplab " + shellescape.QuoteCommand(os.Args[1:]),
	}
}
