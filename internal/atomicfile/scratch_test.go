package atomicfile

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestSweepRemovesOnlyWhatWasAbandoned(t *testing.T) {
	folder := t.TempDir()
	live, remove := Scratch(folder)
	defer remove()
	killed, elsewhere := ".scplab-"+machine()+"-AAAAAAAAAA.tmp", ".scplab-00000000-BBBBBBBBBB.tmp"
	files := []struct {
		name       string
		old, stays bool
	}{
		{filepath.Base(live), true, true},
		{killed, false, false}, {killed + "-journal", false, false}, {killed + lockSuffix, false, false},
		{elsewhere, false, true}, {elsewhere + lockSuffix, false, true},
		{".scplab-CCCCCCCCCC.tmp", true, false}, {".scplab-DDDDDDDDDD.tmp", false, true},
		{".scplab-notes.tmp", true, true},
	}
	for _, file := range files {
		path, changed := filepath.Join(folder, file.name), time.Now()
		if file.old {
			changed = changed.Add(-2 * abandonedAfter)
		}
		if os.WriteFile(path, nil, 0o644) != nil || os.Chtimes(path, changed, changed) != nil {
			t.Fatal("cannot make", path)
		}
	}
	swept.Clear() // as in a new process
	if err := WriteBytes(filepath.Join(folder, "out.csv"), nil); err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if _, err := os.Stat(filepath.Join(folder, file.name)); (err == nil) != file.stays {
			t.Errorf("%s should stay: %v, but: %v", file.name, file.stays, err)
		}
	}
}
