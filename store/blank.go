package store

import (
	"bytes"
	_ "embed"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/gzip"

	"scplab/internal/atomicfile"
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
	content, err := io.ReadAll(zip)
	if err != nil {
		return err
	}
	return atomicfile.Build(path, 0o644, func(temporary string) error { return os.WriteFile(temporary, content, 0) }, os.Link)
}
