//go:build unix

package main

import (
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

// TestReadme runs the README's scplab commands in order, and finds each line of output that it shows.
func TestReadme(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("../../README.md")
	must(t, err)
	f, ran := newFolder(t), 0
	f.copyIn("../../scplab.db.example", "scplab.db.example")
	for _, block := range regexp.MustCompile("(?s)```console\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		var out string
		for line := range strings.Lines(block[1]) {
			if command, ok := strings.CutPrefix(line, "$ "); !ok {
				// Seeded results are promised for one platform.
				if line != "…\n" && !strings.Contains(out, line) && runtime.GOARCH == "amd64" {
					t.Errorf("the README shows %q, but the output is:\n%s", line, out)
				}
			} else if strings.HasPrefix(command, "scplab ") {
				var code int
				if out, code = f.shell(command); code != 0 {
					t.Fatalf("%s exited with %d: %s", command, code, out)
				}
				ran++
			}
		}
	}
	if ran < 5 {
		t.Errorf("only %d commands were found", ran)
	}
}
