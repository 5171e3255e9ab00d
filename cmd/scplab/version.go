package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"al.essio.dev/pkg/shellescape"

	"scplab/store"
)

// release is the version number. A change in a solver's seeded results raises that solver's revision too.
const release = "0.3.0"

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
		Version:   version(),
		Platform:  runtime.GOOS + "/" + runtime.GOARCH,
		Command:   "scplab " + shellescape.QuoteCommand(os.Args[1:]),
		Processor: strings.TrimSpace(cpuid.CPU.BrandName), Cores: runtime.NumCPU(),
	}
}
