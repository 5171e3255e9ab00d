//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// shell runs a script in the folder, under a prefix such as unshare.
func (f folder) shell(script string, prefix ...string) (output string, code int) {
	words := append(prefix, "sh", "-c", script)
	command := exec.Command(words[0], words[1:]...)
	command.Dir = f.path
	out, err := command.CombinedOutput()
	return string(out), exitCode(err)
}

const bulkyStudy = "run --solver aco --gene ants=1 --gene iterations=1 --population 100 --generations 10"

func TestQuotaGivesAClearErrorAndResumes(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run(bulkyStudy + " --db whole.db")
	if out, code := f.shell("ulimit -f 1200; scplab " + bulkyStudy); code != 1 || !strings.Contains(out, "free space") {
		t.Fatalf("it exited with %d: %s", code, out)
	}
	if f.run("resume"); f.rows("scplab.db") != f.rows("whole.db") {
		t.Error("the rows differ")
	}
	out, code := f.shell("echo old > runs.csv; ulimit -f 100; scplab export runs --output runs.csv; cat runs.csv; ls -A")
	if !strings.Contains(out, "cannot write runs.csv") || !strings.HasSuffix(out, "\nold\nruns.csv\nscplab.db\nwhole.db\n") {
		t.Errorf("a failed export exited with %d and left: %s", code, out)
	}
}

func TestFullDiskGivesAClearErrorAndResumes(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	const mount = "mkdir -p disk && mount -t tmpfs -o size=700k none disk"
	if _, code := f.shell(mount, "unshare", "-m"); code != 0 {
		t.Skip("cannot mount a small disk here")
	}
	out, code := f.shell(mount+"; scplab "+bulkyStudy+" --db disk/a.db; mount -o remount,size=50m disk && scplab resume --db disk/a.db && scplab verify --db disk/a.db", "unshare", "-m")
	if code != 0 || !strings.Contains(out, "is full") {
		t.Errorf("it exited with %d: %s", code, out)
	}
}

func TestReadOnlyFolderCanBeReadButNotWritten(t *testing.T) {
	f := newFolder(t) // not in parallel: a fork elsewhere would hold the new program open for writing
	f.run("run")
	program, err := exec.LookPath("scplab")
	must(t, err)
	f.copyIn(program, "scplab")
	for path, mode := range map[string]os.FileMode{f.file("scplab"): 0o555, f.file("scplab.db"): 0o444, f.path: 0o555, filepath.Dir(f.path): 0o755} {
		must(t, os.Chmod(path, mode))
	}
	t.Cleanup(func() { must(t, os.Chmod(f.path, 0o755)) })
	for line, want := range map[string]string{"query best": "demo", "verify": "ok", "sql SELECT(1+1)": "2", "run --seed 2": "read-only"} {
		command := f.command(line)
		if command.Path, command.Stderr = f.file("scplab"), nil; os.Geteuid() == 0 { // root may write anywhere
			command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
		}
		if out, err := command.CombinedOutput(); !strings.Contains(string(out), want) || (err != nil) != (want == "read-only") {
			t.Errorf("scplab %s: %v: %s", line, err, out)
		}
	}
}

func TestNoChildOutlivesScplab(t *testing.T) {
	f := newFolder(t)
	must(t, syscall.Mkfifo(f.file("alive"), 0o600))
	must(t, os.WriteFile(f.file("runner"), []byte("#!/bin/sh\n(echo; sleep 1000) >alive &\nsleep 1000\n"), 0o755))
	must(t, os.WriteFile(f.file("parameters"), []byte(`x "" i (0, 1)`), 0o644))
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM} {
		process := f.command("run --runner ./runner --parameters parameters --workers 1")
		process.Env = append(os.Environ(), "TMPDIR="+f.path)
		must(t, process.Start())
		alive, err := os.Open(f.file("alive"))
		must(t, err)
		_, err = alive.Read(make([]byte, 1))
		must(t, err)
		must(t, process.Process.Signal(signal))
		// The pipe ends only when the runner's own child has gone.
		if n, _ := alive.Read(make([]byte, 1)); n != 0 || process.Wait() == nil {
			t.Errorf("after %v the child still writes, or scplab ended well", signal)
		}
		must(t, alive.Close())
	}
}
