package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestDeleteRefusesWhatIsRunning(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run(hardInstance)
	running := f.start("run hard.txt --solver aco --population 2 --generations 100000 --seed 1-2 --workers 1")
	f.await("the first experiment to run", func() bool { return slices.Contains(f.column("status", "status"), "running") })
	if code := exitCode(f.command("delete --all --yes").Run()); code != exitInput {
		t.Fatalf("deleting a running experiment exited with %d", code)
	}
	f.run("delete --experiment 2 --yes")
	f.run("rename default later")
	if got := f.column("status", "status --study later"); !slices.Equal(got, []string{"running"}) {
		t.Fatalf("the statuses are %v", got)
	}
	must(t, running.Process.Kill())
	_ = running.Wait() // which reports the kill
	f.run("verify")
	f.run("delete --all --yes")
}

func TestDeleteRefusesARunningRace(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run("run --plan")
	running := f.start("tune --solver aco --train demo --runs 100000 --workers 1 --gene iterations=1")
	f.await("a run of the race", func() bool { return len(f.column("race", "export races")) > 0 })
	for _, filter := range []string{"--race 1", "--study default", "--all"} {
		command := f.command("delete --yes " + filter)
		if code := exitCode(command.Run()); code != exitInput || !strings.Contains(fmt.Sprint(command.Stderr), "race 1 is running") {
			t.Fatalf("delete %s exited with %d: %s", filter, code, command.Stderr)
		}
	}
	if len(f.column("experiment", "status")) != 1 {
		t.Error("the experiment beside the race has gone")
	}
	must(t, running.Process.Kill())
	_ = running.Wait() // which reports the kill
	if f.run("delete --race 1 --yes"); strings.Count(f.run("query races --format csv"), "\n") != 1 {
		t.Error("the killed race is still there")
	}
}

func TestDeleteGivesTheSpaceBack(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	size := func() int64 {
		info, err := os.Stat(f.file(defaultDatabase))
		must(t, err)
		return info.Size()
	}
	f.run("run --plan --study kept")
	before := size()
	f.run("run --plan --study slip --seed 1-300")
	grown := size()
	f.run("delete --study slip --yes")
	if after := size(); after-before > (grown-before)/10 {
		t.Fatalf("the file grew from %d to %d bytes, and only shrank to %d", before, grown, after)
	}
}

func TestARunPassesOverWhatWasDeletedWhileItWaited(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run(hardInstance)
	f.run("generate --rows 20 --columns 60 --output other.txt")
	running := f.start("run hard.txt other.txt --solver aco --population 2 --generations 100000 --seed 1-2 --workers 1")
	f.await("the first experiment to run", func() bool { return slices.Contains(f.column("status", "status"), "running") })
	f.run("delete --experiment 2-4 --yes")
	// A lower budget lets the first one end soon.
	f.await("the lock", func() bool {
		return tamper(f.file(defaultDatabase), "UPDATE experiments SET generations = generations_done + 1") == nil
	})
	if err := running.Wait(); err != nil {
		t.Fatalf("%v: %s", err, running.Stderr)
	}
	if got := f.column("status", "status"); !slices.Equal(got, []string{"done"}) {
		t.Fatalf("the statuses are %v", got)
	}
}
