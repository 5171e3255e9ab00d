package store

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"scplab/internal/atomicfile"
	"scplab/internal/lockfile"
	"scplab/internal/wording"
)

// SQLite goes on writing to a database that was moved or deleted, into a WAL that keeps the old name. The file then
// lacks those commits, and another file that comes to have the name gets them. So a writer watches its file.

// watchEvery is how soon a writer that has nothing to commit notices.
const watchEvery = 100 * time.Millisecond

// watch knows a writer's files by what they are, rather than by their names.
type watch struct {
	file, wal, shm fs.FileInfo // the last two are nil without a WAL
	stop           chan struct{}
	ticking        sync.WaitGroup
	// verdict is set once the file has gone, and says where the runs are.
	verdict atomic.Pointer[error]
}

// errMoved refuses a new connection, which would open another file or make one.
var errMoved = errors.New("the database was moved, replaced or deleted while it was open")

func isAt(file fs.FileInfo, path string) bool {
	now, err := os.Stat(path)
	return err == nil && file != nil && os.SameFile(file, now)
}

func (s *Store) startWatching() {
	w := &s.watch
	if runtime.GOOS == "windows" || s.isCopy { // Windows moves no open file
		return
	}
	w.file, _ = os.Stat(s.path)
	w.wal, _ = os.Stat(s.path + "-wal")
	w.shm, _ = os.Stat(s.path + "-shm")
	stop := make(chan struct{})
	w.stop = stop
	w.ticking.Go(func() {
		for s.Saved() == nil {
			select {
			case <-stop:
				return
			case <-time.After(watchEvery):
			}
		}
	})
}

func (w *watch) end() {
	if w.stop != nil {
		close(w.stop)
		w.stop = nil
		w.ticking.Wait()
	}
}

// moved reports whether a writer's file, or its WAL, has lost its name.
func (s *Store) moved() bool {
	return hasLeft(s.watch.file, s.path) || hasLeft(s.watch.wal, s.path+"-wal") || hasLeft(s.watch.shm, s.path+"-shm")
}

// hasLeft is not the opposite of isAt: a disk that does not answer is no sign of either.
func hasLeft(file fs.FileInfo, path string) bool {
	if file == nil {
		return false
	}
	now, err := os.Stat(path)
	return errors.Is(err, fs.ErrNotExist) || err == nil && !os.SameFile(file, now)
}

// Saved is nil as long as what was committed is in the file that was opened. If that was moved, replaced or deleted,
// the commits are brought to safety, the error says where they are, and nothing more can be written.
// It is for scplab's own use.
func (s *Store) Saved() error {
	if s.moved() && s.writer.turn.Acquire(context.Background(), 1) == nil {
		defer s.writer.turn.Release(1)
		return s.settle()
	}
	return s.watch.err()
}

func (w *watch) err() error {
	if verdict := w.verdict.Load(); verdict != nil {
		return *verdict
	}
	return nil
}

// settle is Saved for a caller that already holds writer.turn.
func (s *Store) settle() error {
	if s.watch.err() == nil && s.moved() {
		s.watch.verdict.Store(new(error(explained{s.rescue(context.Background())})))
	}
	return s.watch.err()
}

// rescue moves the WAL into the file, wherever that is now, and makes a copy if that does not do. It says what came of it.
func (s *Store) rescue(ctx context.Context) error {
	_ = s.writer.checkpoints.Wait() // they report nothing
	w, home := &s.watch, nameOf(s.watch.file)
	if isAt(w.file, s.path) {
		home = s.path
	}
	walCameAlong := home != "" && isAt(w.wal, home+"-wal")
	// If another process has written to it under its new name, our pages would not fit in with theirs.
	flushed := (home == "" || walCameAlong || sizeOf(home+"-wal") == 0) && s.flush(ctx)
	if flushed && !walCameAlong {
		for suffix, file := range map[string]fs.FileInfo{"-wal": w.wal, "-shm": w.shm} {
			if isAt(file, s.path+suffix) {
				_ = os.Remove(s.path + suffix) // it holds nothing now
			}
		}
	}
	if home == s.path && flushed {
		return fmt.Errorf("the -wal or -shm file of %s was removed, so the work has stopped. What was saved is in the database: %s goes on", s.name, wording.Hint(s.name, "resume"))
	}
	if home != "" && (flushed || walCameAlong) {
		return fmt.Errorf("%s was moved to %s, so the work has stopped. What was saved is in that file: %s goes on", s.name, home, wording.Hint(home, "resume"))
	}
	var err error
	name := strings.TrimSuffix(filepath.Base(s.path), ".db") + "-rescued-" + strings.ToLower(rand.Text()[:4]) + ".db"
	for _, folder := range []string{filepath.Dir(s.path), filepath.Dir(filepath.Dir(s.path)), os.TempDir()} {
		path := filepath.Join(folder, name)
		err = atomicfile.Build(path, w.file.Mode(), func(temporary string) error {
			target := &Store{name: path, path: lockfile.Resolved(temporary), isCopy: true}
			if err := s.vacuumInto(ctx, s.writer.conn, target); err != nil {
				return err
			}
			return target.seal(ctx, releaseAll)
		}, atomicfile.Replace)
		if err == nil {
			return fmt.Errorf("%s was moved, replaced or deleted, so the work has stopped. All that it held is now in %s: "+
				"%s goes on, and `scplab merge` joins it to another", s.name, path, wording.Hint(path, "resume"))
		}
	}
	if flushed {
		return fmt.Errorf("%s was moved, replaced or deleted, and no copy could be made (%w). If it was moved within its disk, it has the runs. If not, they are lost", s.name, err)
	}
	return fmt.Errorf("%s was moved, replaced or deleted, and no copy could be made (%w). Its latest runs are only in %[1]s-wal, if that is still there: "+
		"give the database its old name back before you open it", s.name, err)
}

// flush empties the WAL into the file that the writer has open. It waits a while for readers.
func (s *Store) flush(ctx context.Context) bool {
	for range 5 * time.Second / busyWait {
		var busy, frames, done int
		if err := s.writer.conn.QueryRowContext(ctx, `PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&busy, &frames, &done); err != nil || busy == 0 {
			return err == nil
		}
		time.Sleep(busyPause)
	}
	return false
}

// nameOf asks Linux what a file that this process has open is called now. It is empty if the file has no name, and on other systems.
func nameOf(file fs.FileInfo) string {
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	for _, descriptor := range descriptors {
		if name, err := os.Readlink(descriptor); err == nil && isAt(file, name) {
			return name
		}
	}
	return ""
}
