package serve

import (
	"fmt"
	"hash/fnv"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// files are those outside the database on which a page has rested: a command holds only while its runner is unchanged.
type files struct {
	mutex sync.Mutex
	paths []string
}

func (f *files) add(paths ...string) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, path := range paths {
		if !slices.Contains(f.paths, path) {
			f.paths = append(f.paths, path)
		}
	}
}

// stamp changes when one of them does, or an entry of a folder.
func (f *files) stamp(folder string) uint64 {
	var paths []string
	entries, _ := os.ReadDir(folder) // it need not exist
	for _, entry := range entries {
		paths = append(paths, filepath.Join(folder, entry.Name()))
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	hash := fnv.New64a()
	for _, path := range append(paths, f.paths...) {
		if info, err := os.Stat(path); err == nil {
			fmt.Fprintln(hash, path, info.Size(), info.Mode(), info.ModTime().UnixNano())
		}
	}
	return hash.Sum64()
}
