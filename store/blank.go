package store

import (
	"bytes"
	_ "embed"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/gzip"
)

// blank is what the migrations make of an empty file, in WAL mode. To run them takes
// longer than to solve most small instances. TestBlankIsWhatTheMigrationsMake keeps the two alike.
//
//go:embed blank.gz
var blank []byte

// placeBlank puts a whole, empty database at path. It fails if a file is there by then, or if the
// file system has no hard links, and the migrations then do the work.
func placeBlank(path string) error {
	for _, suffix := range []string{"-wal", "-journal"} {
		// SQLite discards the journal of a deleted database only beside an empty file. It would play it into this one.
		if _, err := os.Lstat(path + suffix); err == nil {
			return fs.ErrExist
		}
	}
	zip, err := gzip.NewReader(bytes.NewReader(blank))
	if err != nil {
		return err
	}
	temporary := temporaryBeside(path)
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	_, err = io.Copy(file, zip)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Link(temporary, path)
}
