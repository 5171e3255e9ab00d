package solve_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"scplab/solve"
)

const shifts = "../examples/shifts.csv"

func write(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// hard writes an instance that is far from any proof, and as a partition far from any cover.
func hard(t *testing.T) string {
	const rows, columns = 300, 600
	rng := rand.New(rand.NewPCG(1, 1))
	text := fmt.Sprintln(rows, columns) + strings.Repeat("1 ", columns) + "\n"
	for range rows {
		text += "30"
		for _, j := range rng.Perm(columns)[:30] {
			text += fmt.Sprint(" ", j+1)
		}
		text += "\n"
	}
	return write(t, "hard.txt", text)
}

func TestBadInputSaysWhatToChange(t *testing.T) {
	flags := func(words ...string) solve.Options { return solve.Options{Flags: words} }
	for _, c := range []struct {
		path    string
		options solve.Options
		want    string
	}{
		{"../examples/towns.csv", flags(), "give --radius"},
		{"../examples", flags(), "is a folder"},
		{write(t, "empty.csv", ""), flags(), "empty.csv"},
		{shifts, flags("--radios", "8"), `Did you mean "--radius"?`},
		{shifts, flags("--radius 8"), "two strings"},
		{shifts, flags("--radius"), "needs an argument"},
		{shifts, flags("--exactly", "yes"), `"yes" is neither`},
		{shifts, flags("--db", "kept.db"), `unknown flag "--db"`},
		{shifts, flags("--help"), "help"},
		{shifts, flags("--max-sets", "1-3"), "one value"},
		{shifts, flags("--budget", ""), "--budget"},
		{shifts, flags("--require", "Midwek"), "Midweek"},
		{shifts, solve.Options{TimeLimit: -1}, "TimeLimit"},
		{shifts, solve.Options{Seed: -1}, "Seed"},
		{shifts, solve.Options{Workers: -1}, "Workers"},
	} {
		if _, err := solve.File(t.Context(), c.path, c.options); !errors.Is(err, solve.ErrInput) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %v: got %v, want bad input with %q", c.path, c.options, err, c.want)
		}
	}
}

func TestANameIsNeverLookedUp(t *testing.T) {
	for _, name := range []string{"scp41", "demo", "-", ""} {
		if _, err := solve.File(t.Context(), name, solve.Options{}); !errors.Is(err, fs.ErrNotExist) || !errors.Is(err, solve.ErrInput) {
			t.Errorf("%q: %v", name, err)
		}
	}
}

func TestNotesWarnOfElementsLeftOut(t *testing.T) {
	result, err := solve.File(t.Context(), "../examples/depots.csv", solve.Options{Flags: []string{"--radius", "7", "--skip-uncoverable"}})
	if err != nil || !slices.ContainsFunc(result.Notes, func(note string) bool { return strings.HasPrefix(note, "warning: every cover") }) {
		t.Errorf("notes %q, error %v", result.Notes, err)
	}
}

func TestTheEndOfTheContextGivesTheBestSoFar(t *testing.T) {
	path := hard(t)
	for wait := time.Duration(0); ; wait = 2*wait + 50*time.Millisecond { // until a busy machine has had the time to read the file
		ctx, cancel := context.WithCancel(t.Context())
		if time.AfterFunc(wait, cancel); wait == 0 {
			cancel()
		}
		options := solve.Options{}
		if wait > 50*time.Millisecond {
			options.TimeLimit = time.Hour
		}
		result, err := solve.File(ctx, path, options)
		switch {
		case errors.Is(err, context.Canceled) && errors.Is(err, solve.ErrNoneFound):
		case wait == 0 || err != nil || result.Proven || result.Cost != float64(len(result.Sets)) || result.Bound >= result.Cost:
			t.Fatalf("after %s: %+v, %v", wait, result, err)
		case result.Bound > 0 && options.TimeLimit > 0:
			return
		}
	}
}

func TestNoneFoundIsNoProof(t *testing.T) {
	_, err := solve.File(t.Context(), hard(t), solve.Options{TimeLimit: time.Millisecond, Flags: []string{"--exactly"}})
	if !errors.Is(err, solve.ErrNoneFound) || errors.Is(err, solve.ErrNoCover) || errors.Is(err, solve.ErrInput) {
		t.Error(err)
	}
}

func TestCallsAtOnceShareNothingAndLeaveNothing(t *testing.T) {
	path, _ := filepath.Abs(shifts)
	folder := t.TempDir()
	t.Chdir(folder)
	for _, name := range []string{"TMPDIR", "HOME", "XDG_CACHE_HOME"} {
		t.Setenv(name, folder)
	}
	t.Setenv("SCPLAB_DB", filepath.Join(folder, "scplab.db"))
	before := runtime.NumGoroutine()
	wishes := []string{"Midweek", "Early week"}
	results := make([]solve.Result, 2*len(wishes))
	var calls sync.WaitGroup
	for k := range results {
		calls.Go(func() {
			var err error
			wish := wishes[k%len(wishes)]
			if results[k], err = solve.File(t.Context(), path, solve.Options{Flags: []string{"--require", wish}}); err != nil || !slices.Contains(results[k].Sets, wish) {
				t.Errorf("with %s: %v, %v", wish, results[k], err)
			}
		})
	}
	calls.Wait()
	if !reflect.DeepEqual(results[:len(wishes)], results[len(wishes):]) {
		t.Errorf("the same calls gave different results: %v", results)
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("files are left: %v", left)
	}
	for tries := 0; runtime.NumGoroutine() > before; tries++ { // one that has been told to end may not have had its turn
		if time.Sleep(10 * time.Millisecond); tries == 1000 {
			stacks := make([]byte, 1<<16)
			t.Fatalf("goroutines are left:\n%s", stacks[:runtime.Stack(stacks, true)])
		}
	}
}
