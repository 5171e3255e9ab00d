//go:build linux

package store

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"golang.org/x/sys/unix"

	"scplab/internal/lockfile"
)

func TestOwnersLockSuitsNFSAndOtherUsers(t *testing.T) {
	defer unix.Umask(unix.Umask(0o077))
	folder, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	s := &Store{path: filepath.Join(folder, "a.db")}
	if err := s.register(); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = lockfile.Drop(s.owner.lock) }()
	if info, err := os.Stat(s.owner.lock.Path()); err != nil {
		t.Fatal(err)
	} else if info.Mode().Perm() != 0o644 {
		t.Errorf("other users cannot probe a lock of mode %v", info.Mode())
	}
	links, _ := filepath.Glob("/proc/self/fd/*")
	forWriting := false
	for _, link := range links {
		if target, _ := os.Readlink(link); target == s.owner.lock.Path() {
			descriptor, _ := strconv.Atoi(filepath.Base(link))
			flags, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFL, 0)
			forWriting = err == nil && flags&unix.O_ACCMODE != unix.O_RDONLY
		}
	}
	if !forWriting || !s.alive(s.owner.token) {
		t.Errorf("open for writing: %v; seen as held: %v", forWriting, s.alive(s.owner.token))
	}
}

func TestRacesLockSuitsOtherUsers(t *testing.T) {
	defer unix.Umask(unix.Umask(0o077))
	s := &Store{path: filepath.Join(t.TempDir(), "a.db")}
	w, err := s.WriteRace(1)
	if err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(s.raceLock(1)); err != nil {
		t.Fatal(err)
	} else if info.Mode().Perm() != 0o644 {
		t.Errorf("other users cannot probe a lock of mode %v", info.Mode())
	}
	if during, err := s.racing(1), w.Close(); !during || err != nil || s.racing(1) {
		t.Errorf("seen as held while open: %v, and after closing: %v: %v", during, s.racing(1), err)
	}
}

func TestLockThatCannotBeProbedCountsAsHeld(t *testing.T) {
	s := &Store{path: filepath.Join(t.TempDir(), "a.db")}
	for _, path := range []string{s.raceLock(1), s.path + lockfile.Owner + "x"} {
		if err := os.Symlink(path, path); err != nil { // not even root can open a link to itself
			t.Fatal(err)
		}
	}
	if !s.racing(1) || !s.alive("x") {
		t.Errorf("the race's is held: %v; the owner's: %v", s.racing(1), s.alive("x"))
	}
}
