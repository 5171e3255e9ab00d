// Package atomicfile replaces a file all at once or not at all. The replacing is done by
// github.com/natefinch/atomic. This package adds what that library's WriteFile lacks: it follows symbolic links,
// writes to devices and pipes, lets the umask set a new file's permissions, and clears up after a killed process.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/natefinch/atomic"
)

// Place puts a finished temporary file at its path.
type Place func(temporary, path string) error

// Replace is the usual Place.
func Replace(temporary, path string) error { return atomic.ReplaceFile(temporary, path) }

// Write gives path the content that write produces. Devices and pipes, which
// cannot be replaced, are written to directly.
func Write(path string, write func(io.Writer) error) error {
	return WriteAndPlace(path, write, Replace)
}

// WriteAndPlace is Write with a last step of the caller's own.
func WriteAndPlace(path string, write func(io.Writer) error, place Place) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return writeInPlace(path, write)
	}
	// Opening it again by name refuses to replace a file whose permissions forbid writing.
	return Build(path, 0o666, func(temporary string) error { return writeInPlace(temporary, write) }, place)
}

// WriteBytes is Write for content that is at hand.
func WriteBytes(path string, content []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// Build has fill write to an empty file beside path, and places that once it is safely on disk. It gets
// the permissions of the file at path, or else mode, as far as the umask allows.
func Build(path string, mode fs.FileMode, fill func(temporary string) error, place Place) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil {
		if mode = info.Mode(); !mode.IsRegular() {
			return fmt.Errorf("cannot write %s: it is not a plain file", path)
		}
	}
	temporary, remove := Scratch(filepath.Dir(path))
	defer remove()
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	if err := fill(temporary); err != nil {
		file.Close()
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return place(temporary, path)
}

func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(file, 1<<16)
	if err = write(buffered); err == nil {
		err = buffered.Flush()
	}
	return errors.Join(err, file.Close())
}
