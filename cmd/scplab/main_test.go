package main

import (
	"bytes"
	"database/sql"
	"encoding/csv"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts this binary on the PATH as scplab, so that tests run the real main in processes of its own.
func TestMain(m *testing.M) {
	if filepath.Base(strings.TrimSuffix(os.Args[0], ".exe")) != "scplab" {
		for _, name := range []string{"SCPLAB_DB", "SCPLAB_INSTANCES", "SCPLAB_MIRROR"} {
			os.Unsetenv(name)
		}
		os.Setenv("SCPLAB_OFFLINE", "1")
		os.Setenv("GORACE", "atexit_sleep_ms=0 halt_on_error=1") // a process that is killed has no exit code to tell of a race
	}
	testscript.Main(suite{m}, map[string]func(){"scplab": main})
}

// suite ends what the tests share, since testscript.Main never returns.
type suite struct{ *testing.M }

func (s suite) Run() int {
	code := s.M.Run()
	stopChromium()
	return code
}

func TestScripts(t *testing.T) {
	root, err := filepath.Abs("../..")
	must(t, err)
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, "SCPLAB_OFFLINE=1", "ROOT="+root, "XDG_CACHE_HOME="+filepath.Join(env.WorkDir, "cache"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits CODE ARGUMENTS... runs scplab and checks its exit code.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if code := exitCode(ts.Exec("scplab", args[1:]...)); strconv.Itoa(code) != args[0] {
					ts.Fatalf("it exited with %d", code)
				}
			},
			// tamper DATABASE STATEMENT writes behind scplab's back.
			"tamper": func(ts *testscript.TestScript, _ bool, args []string) { ts.Check(tamper(ts.MkAbs(args[0]), args[1])) },
			// samerows A B compares two databases, times aside.
			"samerows": func(ts *testscript.TestScript, differ bool, args []string) {
				a, errA := rowsOf(ts.MkAbs(args[0]))
				b, errB := rowsOf(ts.MkAbs(args[1]))
				if ts.Check(errors.Join(errA, errB)); (a != b) != differ {
					ts.Fatalf("%s has\n%.2000s\nand %s has\n%.2000s", args[0], a, args[1], b)
				}
			},
		},
	})
}

func must(t testing.TB, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func tamper(path, statement string) error {
	db, err := sql.Open("sqlite", path)
	if err != nil {
		return err
	}
	_, err = db.Exec(statement)
	return errors.Join(err, db.Close())
}

// folder is a user's working folder.
type folder struct {
	testing.TB
	path string
}

func newFolder(t testing.TB) folder { return folder{t, t.TempDir()} }

func (f folder) file(name string) string { return filepath.Join(f.path, name) }

func (f folder) write(name, text string) { must(f, os.WriteFile(f.file(name), []byte(text), 0o755)) }

// command makes a scplab command of the words of a line, and of some more.
func (f folder) command(line string, more ...string) *exec.Cmd {
	command := exec.Command("scplab", append(strings.Fields(line), more...)...)
	command.Dir, command.Stderr = f.path, &bytes.Buffer{}
	return command
}

func (f folder) start(line string) *exec.Cmd {
	command := f.command(line)
	must(f, command.Start())
	f.Cleanup(func() { _, _ = command.Process.Kill(), command.Wait() })
	return command
}

// run returns the output of a command that must succeed.
func (f folder) run(line string) string {
	f.Helper()
	command := f.command(line)
	out, err := command.Output()
	if err != nil {
		f.Fatalf("scplab %s: %v\n%s%s", line, err, out, command.Stderr)
	}
	return string(out)
}

// column returns one column of a command's output. It is empty if the command fails.
func (f folder) column(name, line string, more ...string) (cells []string) {
	out, _ := f.command("--format csv "+line, more...).Output()
	records, _ := csv.NewReader(bytes.NewReader(out)).ReadAll()
	for k := 1; k < len(records); k++ {
		cells = append(cells, records[k][slices.Index(records[0], name)])
	}
	return cells
}

func (f folder) rows(database string) string {
	rows, err := rowsOf(f.file(database))
	must(f, err)
	return rows
}

func (f folder) copyIn(source, name string) {
	data, err := os.ReadFile(source)
	must(f, err)
	must(f, os.WriteFile(f.file(name), data, 0o644))
}

// await polls until something holds. Its limit only ends a test that has hung.
func (f folder) await(what string, holds func() bool) {
	f.Helper()
	for began := time.Now(); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > 2*time.Minute {
			f.Fatalf("still waiting for %s", what)
		}
	}
}

// hardInstance makes a small instance whose optimum no solver proves at once.
const hardInstance = "generate --rows 120 --columns 300 --density 0.05 --max-cost 1 --output hard.txt"
