package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func exportsOf(t *testing.T, root string) []string {
	lines, err := exports(root)
	if err != nil {
		t.Fatal(err)
	}
	return lines
}

// broken tells of each promised line that is not among today's.
func broken(promised, today []string) (breaks []string) {
	for _, line := range promised {
		if slices.Contains(today, line) {
			continue
		}
		name, was, _ := strings.Cut(line, ": ")
		now := "gone"
		if k := slices.IndexFunc(today, func(line string) bool { return strings.HasPrefix(line, name+": ") }); k >= 0 {
			now = strings.TrimPrefix(today[k], name+": ")
		}
		breaks = append(breaks, name+" was "+was+", and is "+now)
	}
	return breaks
}

func TestNoReleasedNameGoesOrChanges(t *testing.T) {
	t.Parallel()
	today := exportsOf(t, "../..")
	paths, err := filepath.Glob("../../cmd/scplab/testdata/release-*.api")
	if err != nil || len(paths) == 0 {
		t.Fatal("no released list", err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, problem := range broken(strings.Split(strings.TrimSpace(string(text)), "\n"), today) {
			t.Errorf("in %s, %s", filepath.Base(path), problem)
		}
	}
}

func TestOnlyWhatBreaksACallerCounts(t *testing.T) {
	t.Parallel()
	cases := map[string]struct{ before, after string }{
		"gone":      {"func F() {}", ""},
		"result":    {"func F() int { return 0 }", "func F() int64 { return 0 }"},
		"variadic":  {"func F(...int) {}", "func F([]int) {}"},
		"generic":   {"func F[T any](T) {}", "func F[T comparable](T) {}"},
		"counted":   {"const ( A = iota; B )", "const ( A = iota; New; B )"},
		"inferred":  {"var V = 1", "var V = 1.5"},
		"field":     {"type T struct{ A int }", "type T struct{ A uint }"},
		"promoted":  {"type T struct{ t }; type t struct{ A int }", "type T struct{ t }; type t struct{}"},
		"receiver":  {"type T int; func (T) M() {}", "type T int; func (*T) M() {}"},
		"widened":   {"type I interface{ i }; type i interface{ M() }", "type I interface{ i }; type i interface{ M(); N() }"},
		"okrenamed": {"func F(a int, f func(b int)) {}", "func F(x int, g func(y int)) {}"},
		"okadded":   {"type T struct{ A int }", "type T struct{ B, A int }; func (T) M() {}; func F() {}"},
		"internal":  {"func F() {}", ""},
	}
	before, after := t.TempDir(), t.TempDir()
	write := func(root, name, text string) {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	write(before, "go.mod", "module m\ngo 1.26\n")
	write(after, "go.mod", "module m\ngo 1.26\n")
	for name, c := range cases {
		write(before, name+"/p.go", "package p; "+c.before)
		write(after, name+"/p.go", "package p; "+c.after)
	}
	breaks := strings.Join(broken(exportsOf(t, before), exportsOf(t, after)), "\n")
	for name := range cases {
		if harmless := strings.HasPrefix(name, "ok") || name == "internal"; strings.Contains(breaks, "m/"+name+".") == harmless {
			t.Errorf("the case %s is misjudged in:\n%s", name, breaks)
		}
	}
}
