package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"scplab/internal/fault"
	"scplab/internal/wording"
)

// ErrInput matches, under errors.Is, the errors that the caller's input caused: a file
// that is missing, damaged or no scplab database, a filter that matches nothing, a refused
// statement, or parts that contradict each other. Each has a message of its own.
var ErrInput = errors.New("invalid input")

// inputError makes an error of package fault an ErrInput too, since another module cannot ask that package.
type inputError struct{ error }

func (e inputError) Unwrap() error      { return e.error }
func (inputError) Is(target error) bool { return target == ErrInput }

func inputErrorf(format string, args ...any) error { return inputError{fault.Inputf(format, args...)} }

// resultCode is SQLite's primary result code, or 0 for an error from elsewhere.
func resultCode(err error) int {
	if cause, ok := errors.AsType[*sqlite.Error](err); ok {
		return cause.Code() & 0xff
	}
	return 0
}

func isBusy(err error) bool {
	return resultCode(err) == sqlite3.SQLITE_BUSY || resultCode(err) == sqlite3.SQLITE_PROTOCOL
}

// retryWhileBusy repeats an action for as long as the database is locked: to give up
// would lose runs. It calls waiting, if not nil, once if that takes long.
func retryWhileBusy(ctx context.Context, waiting func(), action func() error) error {
	for began := time.Now(); ; {
		err := action()
		if !isBusy(err) {
			return err
		}
		if waiting != nil && time.Since(began) > 10*time.Second {
			waiting()
			waiting = nil
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(5 * time.Millisecond): // SQLite does not wait where that could deadlock
		}
	}
}

// lacksRoom reports whether an error is one that a full disk or a quota causes.
func lacksRoom(err error) bool {
	cause, ok := errors.AsType[*sqlite.Error](err)
	return ok && slices.Contains([]int{
		sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_FSYNC, sqlite3.SQLITE_IOERR_TRUNCATE,
		sqlite3.SQLITE_IOERR_SHMOPEN, sqlite3.SQLITE_IOERR_SHMSIZE,
	}, cause.Code())
}

// explained is an error that names its file already. A command with two databases must not lay it on the other.
type explained struct{ error }

func (e explained) Unwrap() error { return e.error }

// copyError is a failure to write a copy, which leaves the original as it was.
type copyError struct{ error }

func (e copyError) Unwrap() error { return e.error }

// Explain turns a failure of the storage into its cause and what to do about it.
// It is for scplab's own use.
func (s *Store) Explain(err error) error {
	if changed := s.Whole(); changed != nil { // which can also look like damage
		return changed
	}
	if err == nil || errors.As(err, new(explained)) {
		return err
	}
	if cause := s.cause(err); cause != nil {
		return explained{cause}
	}
	return err
}

// cause is nil for an error that is not the storage's.
func (s *Store) cause(err error) error {
	const kept = "What was committed is safe"
	then := "try again"
	if s.resumable.Load() {
		then = wording.Hint(s.name, "resume")
	}
	switch code := resultCode(err); {
	case errors.Is(err, errMoved):
		return cmp.Or(s.watch.err(), fmt.Errorf("cannot use %s: %w", s.name, errMoved))
	case errors.Is(err, errForeign), code == sqlite3.SQLITE_NOTADB:
		return inputErrorf("%s is %w, and was left untouched: choose another file with --db", s.name, errForeign)
	case code == sqlite3.SQLITE_CORRUPT:
		return inputErrorf("%s is damaged (%v): restore a copy, or try `.recover` in the sqlite3 shell", s.name, err)
	case s.isCopy && code == sqlite3.SQLITE_FULL:
		return copyError{fmt.Errorf("cannot write %s: its disk is full. Free some space there, or choose another place", s.name)}
	case s.isCopy && (code == sqlite3.SQLITE_IOERR || code == sqlite3.SQLITE_READONLY || code == sqlite3.SQLITE_CANTOPEN):
		return copyError{fmt.Errorf("cannot write %s (%w): check its permissions, and its disk for free space and quota", s.name, err)}
	case s.inMemory && code == sqlite3.SQLITE_FULL:
		return errors.New("the database in memory has reached its limit of 1 GiB: ask for less at a time, or give --db a file")
	case code == sqlite3.SQLITE_FULL && s.writer == nil && s.format > 0:
		return fmt.Errorf("the disk for temporary files is full, and this query of %s needs it: free some space, or set TMPDIR to another folder", s.name)
	case code == sqlite3.SQLITE_FULL:
		return fmt.Errorf("the disk that holds %s is full. %s: free some space, then %s", s.name, kept, then)
	case code == sqlite3.SQLITE_IOERR:
		return fmt.Errorf("cannot use %s (%w). %s: check the disk for free space, quota and locking, then %s", s.name, err, kept, then)
	case code == sqlite3.SQLITE_READONLY, code == sqlite3.SQLITE_CANTOPEN:
		return fmt.Errorf("cannot use %s (%w): check the permissions of the file and of its folder, and the free space", s.name, err)
	}
	return nil
}
