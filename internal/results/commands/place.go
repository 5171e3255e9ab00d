package commands

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
)

// Place is where a user's program was last called. The database keeps it beside the runner, as no part of an identity.
// Its paths are absolute. A later call overwrites the stored fields, except the two below that it omits.
type Place struct {
	// Folder is the working folder, and Home that of the database.
	Folder   string   `json:"folder"`
	Home     string   `json:"home"`
	Runner   string   `json:"runner"`
	Launcher string   `json:"launcher"` // as --launcher takes it
	Depends  []string `json:"depends"`
	// Parameters is the file of that flag, which a command that only resumes does not have.
	Parameters string `json:"parameters,omitempty"`
	// AskedIn is the Folder of the command that asked for the experiment or race. The store sets it.
	AskedIn string `json:"asked_in,omitempty"`
}

func (p *Place) flags() []string {
	if p == nil {
		return nil
	}
	runner := p.short(p.Runner)
	if !filepath.IsAbs(runner) {
		runner = "." + string(filepath.Separator) + runner
	}
	flags := []string{"--runner", runner}
	if p.Launcher != "" {
		flags = append(flags, "--launcher", p.Launcher)
	}
	for _, file := range p.Depends {
		flags = append(flags, "--runner-depends", p.short(file))
	}
	return flags
}

// short is a path as it is typed in the place's folder.
func (p *Place) short(path string) string {
	if within, err := filepath.Rel(p.Folder, path); err == nil && filepath.IsLocal(within) {
		return within
	}
	return path
}

// near follows files that have moved with their database, which is now in the folder home.
func (p Place) near(home string) Place {
	follow := func(path string) string {
		if way, err := filepath.Rel(p.Home, path); err == nil && !exists(path) && exists(filepath.Join(home, way)) {
			return filepath.Join(home, way)
		}
		return path
	}
	moved := Place{Folder: follow(p.Folder), Home: home, Runner: follow(p.Runner), Launcher: p.Launcher, Parameters: follow(p.Parameters), AskedIn: follow(p.AskedIn)}
	for _, file := range p.Depends {
		moved.Depends = append(moved.Depends, follow(file))
	}
	return moved
}

// missing names one of the place's files that is not there, or is empty.
func (p Place) missing() string {
	for _, path := range slices.Concat([]string{p.Runner, p.Folder}, p.Depends) {
		if !exists(path) {
			return cmp.Or(path, "its runner")
		}
	}
	return ""
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
