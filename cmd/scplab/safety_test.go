//go:build unix

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"scplab/internal/testkit"
)

// endless starts a study that does not end by itself, and waits until it has saved some runs, which it counts.
func (f folder) endless(database string) (process *exec.Cmd, runs int) {
	process = f.start("run --solver aco --gene ants=1 --gene iterations=20 --generations 1000000 --workers 1 --db " + database)
	f.await("some runs", func() bool { runs = f.countRuns(database); return runs > 0 })
	return process, runs
}

func (f folder) countRuns(database string) int {
	n, _ := strconv.Atoi(strings.Join(f.column("n", "sql --db "+database, "SELECT count(*) AS n FROM runs"), ""))
	return n
}

// refused checks that a command exits with 2, and says something.
func (f folder) refused(line, says string) {
	f.Helper()
	command := f.command(line)
	if code := exitCode(command.Run()); code != 2 || !strings.Contains(fmt.Sprint(command.Stderr), says) {
		f.Errorf("scplab %s exited with %d: %s", line, code, command.Stderr)
	}
}

func TestBackupIsRestoredOverACrash(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run("run")
	process, runs := f.endless("b.db")
	f.refused("export db -o b.db --force", "another process is using")
	f.refused("query best -o b.db --force", "another process is using")
	must(t, os.Link(f.file("b.db"), f.file("linked.db")))
	f.refused("export db -o linked.db --force", "another process is using")
	_, _ = process.Process.Kill(), process.Wait()
	for _, name := range []string{"deleted.db", "emptied.db", "garbled.db"} {
		f.copyIn(f.file("b.db-wal"), name+"-wal")
	}
	must(t, os.WriteFile(f.file("emptied.db"), nil, 0o644))
	must(t, os.WriteFile(f.file("garbled.db"), bytes.Repeat([]byte("junk"), 9000), 0o644))
	if f.refused("export db -o b.db", "lose 1 experiment"); f.countRuns("b.db") < runs {
		t.Error("the refusal lost runs")
	}
	for _, target := range []string{"b.db --force", "deleted.db", "emptied.db", "garbled.db --force"} {
		f.run("export db -o " + target)
		name := strings.Fields(target)[0]
		if f.run("verify --db " + name); f.rows(name) != f.rows("scplab.db") {
			t.Errorf("%s is not the copy", name)
		}
	}
}

func TestServedDatabaseIsNotReplaced(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run("run")
	f.run("export db -o b.db")
	server := f.command("serve --port 0 --db b.db")
	address, err := server.StdoutPipe()
	must(t, err)
	must(t, server.Start())
	_, _ = bufio.NewReader(address).ReadString('\n')
	f.refused("export db -o b.db --force", "another process is using")
	_, _ = server.Process.Kill(), server.Wait()
	f.run("export db -o b.db")
}

func TestRunsSurviveTheirDatabaseBeingMoved(t *testing.T) {
	t.Parallel()
	for name, script := range map[string]string{
		"renamed":            "mv work/a.db work/b.db",
		"moved with its WAL": "mv work/a.db* .",
		"folder renamed":     "mv work elsewhere",
		"deleted":            "rm work/a.db",
		"folder deleted":     "mv work gone; rm -r gone",
		"replaced":           "mv scplab.db work/a.db",
		"interrupted":        "mv work/a.db work/b.db",
	} {
		t.Run(name, func(t *testing.T) {
			if name != "renamed" && name != "deleted" {
				testkit.Slow(t)
			}
			t.Parallel()
			f := newFolder(t)
			must(t, os.Mkdir(f.file("work"), 0o755))
			f.run("run")
			other := f.rows("scplab.db")
			process, runs := f.endless("work/a.db")
			// It is stopped meanwhile, so that it sees the whole change at once.
			must(t, process.Process.Signal(syscall.SIGSTOP))
			if out, code := f.shell(script); code != 0 {
				t.Fatal(out)
			}
			if name == "interrupted" {
				must(t, process.Process.Signal(syscall.SIGINT))
			}
			must(t, process.Process.Signal(syscall.SIGCONT))
			code, said := exitCode(process.Wait()), fmt.Sprint(process.Stderr)
			home := regexp.MustCompile(`(?:moved to|is now in) (\S+\.db)`).FindStringSubmatch(said)
			if code == 0 || home == nil || strings.Contains(said, "Finished runs are saved") {
				t.Fatalf("it exited with %d: %s", code, said)
			}
			if f.run("verify --db " + home[1]); f.countRuns(home[1]) < runs || !slices.Equal(f.column("status", "status --db "+home[1]), []string{"interrupted"}) {
				t.Errorf("%s lacks runs, or cannot be resumed", home[1])
			}
			if name == "renamed" && runtime.GOOS == "linux" && filepath.Base(home[1]) != "b.db" {
				t.Errorf("it was not followed: %s", said)
			}
			if _, err := os.Stat(f.file("work/a.db")); (err == nil) != (name == "replaced") || err == nil && f.rows("work/a.db") != other {
				t.Error("something was written under the old name")
			}
		})
	}
}

func TestRunsSurviveTheirWALBeingDeleted(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	process, runs := f.endless("a.db")
	must(t, os.Remove(f.file("a.db-wal")))
	code := exitCode(process.Wait())
	if f.run("verify --db a.db"); code != 1 || f.countRuns("a.db") < runs {
		t.Errorf("it exited with %d: %s", code, process.Stderr)
	}
}

func TestFullDiskIsNamedAndCanBeRead(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run(bulkyStudy)
	for _, filter := range []string{"", "--study default"} {
		out, _ := f.shell("ulimit -f 100; scplab export db -o copy.db " + filter + "; ls -A")
		if !strings.HasPrefix(out, "scplab: cannot write copy.db") || strings.Contains(out, "resume") || strings.Contains(out, ".tmp") {
			t.Errorf("under a quota: %s", out)
		}
	}
	const fill = "mkdir -p disk && mount -t tmpfs -o size=4m none disk && cp scplab.db disk/a.db && ! cat /dev/zero >disk/rest 2>/dev/null"
	if _, code := f.shell(fill, "unshare", "-m"); code != 0 {
		t.Skip("cannot mount a small disk here")
	}
	out, code := f.shell(fill+" && ! scplab export db -o disk/b.db && scplab verify --db disk/a.db && scplab sql --db disk/a.db 'SELECT 1'"+
		" && scplab export db --db disk/a.db --study default -o part.db && scplab export db --db disk/a.db -o saved.db", "unshare", "-m")
	if code != 0 || !strings.Contains(out, "cannot write disk/b.db: its disk is full") || f.rows("saved.db") != f.rows("scplab.db") {
		t.Errorf("it exited with %d: %s", code, out)
	}
}

func TestDumpOfEachFormatIsADatabase(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("sqlite3"); err != nil {
		t.Skip("sqlite3 is not installed")
	}
	for _, path := range released(t, ".db") {
		f := newFolder(t)
		f.copyIn(path, "original.db")
		if out, code := f.shell("sqlite3 original.db .dump | sqlite3 scplab.db"); code != 0 {
			t.Fatal(out)
		}
		f.refused("query best --db original.db -o scplab.db", "is a scplab database")
		f.run("note --all restored")
		if f.run("verify"); f.run("export runs") != f.run("export runs --db original.db") {
			t.Errorf("the dump of %s has other runs", path)
		}
		if id, _ := f.shell("sqlite3 scplab.db 'PRAGMA application_id'"); id != "1396920396\n" {
			t.Errorf("after a write, its application id is %s", id)
		}
	}
}
