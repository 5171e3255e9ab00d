package store

import (
	"context"
	"errors"
	"fmt"
	"time"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// ErrInput matches, under errors.Is, the errors that the caller's input caused: a file
// that is missing, damaged or no scplab database, a filter that matches nothing, a refused
// statement, or parts that contradict each other. Each has a message of its own.
var ErrInput = errors.New("invalid input")

// inputError marks an error as ErrInput without changing its message.
type inputError struct{ error }

func (e inputError) Unwrap() error      { return e.error }
func (inputError) Is(target error) bool { return target == ErrInput }

// BadInput lets the command line treat it like its own errors of that kind.
func (inputError) BadInput() {}

func inputErrorf(format string, args ...any) error { return inputError{fmt.Errorf(format, args...)} }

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

// Explain turns a failure of the storage into its cause and what to do about it.
func (s *Store) Explain(err error) error {
	const kept = "What was committed is safe"
	if changed := s.Whole(); changed != nil { // which can also look like damage
		return changed
	}
	switch code := resultCode(err); {
	case errors.Is(err, errForeign), code == sqlite3.SQLITE_NOTADB:
		return inputErrorf("%s is not a scplab database, and was left untouched: choose another file with --db", s.name)
	case code == sqlite3.SQLITE_CORRUPT:
		return inputErrorf("%s is damaged (%v): restore a copy, or try `.recover` in the sqlite3 shell", s.name, err)
	case code == sqlite3.SQLITE_FULL:
		return fmt.Errorf("the disk that holds %s is full. %s: free some space, then `scplab resume`", s.name, kept)
	case code == sqlite3.SQLITE_IOERR:
		return fmt.Errorf("cannot use %s (%w). %s: check the disk for free space, quota and locking, then `scplab resume`", s.name, err, kept)
	case code == sqlite3.SQLITE_READONLY, code == sqlite3.SQLITE_CANTOPEN:
		return fmt.Errorf("cannot use %s (%w): check the permissions of the file and of its folder, and the free space", s.name, err)
	}
	return err
}
