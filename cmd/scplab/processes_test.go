//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"

	"scplab/internal/testkit"
)

func TestInterruptedRaceSaysHowToGoOn(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	says := func(line, want string) {
		t.Helper()
		command := f.command(line + " --db night.db")
		if _ = command.Run(); !strings.Contains(fmt.Sprint(command.Stderr), want) {
			t.Errorf("%s said: %s", line, command.Stderr)
		}
	}
	process := f.start("tune --solver aco --train demo --runs 100000 --workers 1 --db night.db")
	f.await("a run", func() bool { return len(f.column("race", "export races --db night.db")) > 0 })
	says("status", "Race 1 (aco, study default): running")
	says("resume", "Another process is running race 1")
	says("tune --solver aco --train demo --runs 200000", "another process is running race 1")
	must(t, process.Process.Signal(syscall.SIGINT))
	if code, said := exitCode(process.Wait()), fmt.Sprint(process.Stderr); code != 130 || !strings.Contains(said, "scplab resume --race 1 --db night.db") {
		t.Errorf("it exited with %d: %s", code, said)
	}
	says("status", "interrupted")
	says("status", "of 100000 runs")
}

func TestInterruptSaysHowToGoOnAndKeepsTheBestCover(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run(hardInstance)
	for signal, db := range map[syscall.Signal]string{syscall.SIGINT: "int.db", syscall.SIGKILL: "kill.db"} {
		// One generation that would take an hour.
		process := f.start("run hard.txt --population 10000 --gene ants=50 --gene iterations=30 --solver aco --workers 1 --db " + db)
		f.await("a cover", func() bool { return slices.Equal(f.column("verification", "status --db "+db), []string{"verified"}) })
		if status := f.column("status", "status --db "+db); status[0] != "running" {
			t.Errorf("it is %s", status)
		}
		must(t, process.Process.Signal(signal))
		code, said := exitCode(process.Wait()), fmt.Sprint(process.Stderr)
		if signal == syscall.SIGINT && (code != 130 || !strings.Contains(said, "scplab resume 1 --db int.db")) {
			t.Errorf("it exited with %d: %s", code, said)
		}
		if status := f.column("status", "status --db "+db); status[0] != "interrupted" || len(f.column("column", "export cover --db "+db)) == 0 {
			t.Errorf("after %v it is %s, or has no cover", signal, status)
		}
	}
}

func TestInterruptEndsAQuery(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.copyIn("../../scplab.db.example", "scplab.db")
	process := f.command("sql --format csv", "WITH RECURSIVE n(k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM n) SELECT k FROM n WHERE k < 50000")
	out, err := process.StdoutPipe()
	must(t, err)
	must(t, process.Start())
	_, err = out.Read(make([]byte, 1))
	must(t, err)
	must(t, process.Process.Signal(syscall.SIGINT))
	if code := exitCode(process.Wait()); code != 130 {
		t.Errorf("it exited with %d", code)
	}
}

func TestCrowdStartsOnOneNewDatabase(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	var crowd []*exec.Cmd
	size := 8
	if testkit.Thorough() {
		size = 32
	}
	for seed := range size {
		crowd = append(crowd, f.start(fmt.Sprint("run --solver aco --population 2 --generations 2 --gene iterations=1 --seed ", seed)))
	}
	for _, process := range crowd {
		if err := process.Wait(); err != nil {
			t.Errorf("%v: %s", err, process.Stderr)
		}
	}
	if runs := f.column("slot", "export runs"); len(runs) != 4*size {
		t.Errorf("there are %d runs", len(runs))
	}
	f.run("verify")
}

func TestResumesShareAStudy(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run("run --solver aco --population 2 --generations 2 --gene iterations=2 --seed 1-12 --plan")
	for _, process := range []*exec.Cmd{f.start("resume"), f.start("resume"), f.start("resume")} {
		must(t, process.Wait())
	}
	if starts := f.column("n", "sql", "SELECT count(*) AS n FROM starts UNION ALL SELECT sum(status = 'done') FROM experiments"); !slices.Equal(starts, []string{"12", "12"}) {
		t.Errorf("starts and finished experiments: %v", starts)
	}
}

func TestStalledExportStopsNoWriterAndEndsQuietly(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.copyIn("../../scplab.db.example", "scplab.db")
	f.run("run")
	export := f.command("export runs")
	pipe, err := export.StdoutPipe()
	must(t, err)
	must(t, export.Start())
	_, err = pipe.Read(make([]byte, 1))
	must(t, err)
	f.run("run --seed 2")
	must(t, pipe.Close())
	if err := export.Wait(); err != nil || fmt.Sprint(export.Stderr) != "" {
		t.Errorf("%v: %s", err, export.Stderr)
	}
}
