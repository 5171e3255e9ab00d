package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/natefinch/atomic"
)

// replaceFile has fill write to an empty file beside path, and then moves that file over it.
// SQLite needs the file's name, so it cannot be given a stream. A symbolic link is followed,
// and the file keeps its permissions as far as the umask allows.
func replaceFile(path string, fill func(temporary string) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(path); err == nil {
		if mode = info.Mode(); !mode.IsRegular() {
			return fmt.Errorf("cannot write %s: it is not a plain file", path)
		}
	}
	return fillBeside(path, mode, func(file *os.File) error { return fill(file.Name()) }, atomic.ReplaceFile)
}

// fillBeside has fill write a temporary file in the folder of path, and has place put it at path once it is safely on disk.
func fillBeside(path string, mode fs.FileMode, fill func(*os.File) error, place func(temporary, path string) error) error {
	temporary := filepath.Join(filepath.Dir(path), ".scplab-"+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer os.Remove(temporary)
	if err := fill(file); err != nil {
		file.Close()
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return place(temporary, path)
}
