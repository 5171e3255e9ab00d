package catalog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"scplab/internal/atomicfile"
	"scplab/internal/fault"
	"scplab/internal/input"
)

const orLibrary = "https://people.brunel.ac.uk/~mastjjb/jeb/orlib/files"

// maxDownload is well above the size of any file of OR-Library.
const maxDownload = 256 << 20

// Shelf says where instance files are looked for.
type Shelf struct {
	Folders []string
	Cache   string // empty if the system has no place for one
	Mirror  string
	Offline bool
	// Patience is how long a download may go without receiving anything.
	Patience time.Duration
}

// FromEnvironment is the shelf that SCPLAB_INSTANCES, SCPLAB_MIRROR and SCPLAB_OFFLINE describe.
func FromEnvironment() Shelf {
	shelf := Shelf{
		Folders:  filepath.SplitList(os.Getenv("SCPLAB_INSTANCES")),
		Mirror:   strings.TrimRight(cmp.Or(os.Getenv("SCPLAB_MIRROR"), orLibrary), "/"),
		Offline:  !slices.Contains([]string{"", "0", "false"}, os.Getenv("SCPLAB_OFFLINE")),
		Patience: 20 * time.Second,
	}
	if cache, err := os.UserCacheDir(); err == nil {
		shelf.Cache = filepath.Join(cache, "scplab")
	}
	return shelf
}

// InFolders returns the path of the file that holds a named instance in the user's folders, if any.
func (s Shelf) InFolders(name string) (string, bool) {
	for _, folder := range s.Folders {
		for _, extension := range []string{"", ".txt", ".gz", ".txt.gz"} {
			path := filepath.Join(folder, name+extension)
			if info, err := os.Stat(path); err == nil && !info.IsDir() {
				return path, true
			}
		}
	}
	return "", false
}

// Fetch returns an OR-Library instance from the cache, or else downloads and caches it.
func (s Shelf) Fetch(ctx context.Context, entry Entry, say func(string)) (*input.File, error) {
	cached, url := filepath.Join(s.Cache, entry.File), s.Mirror+"/"+entry.File
	advice := fmt.Sprintf("Get %s and put it in a folder named in SCPLAB_INSTANCES", url)
	if s.Cache != "" {
		advice = fmt.Sprintf("Get %s and save it as %s, or in a folder named in SCPLAB_INSTANCES", url, cached)
		file, err := input.Read(ctx, cached, input.Options{})
		if err == nil && entry.Is(file.Instance) {
			return file, nil
		}
		if _, err := os.Stat(cached); err == nil {
			say(fmt.Sprintf("%s is not OR-Library's %s, and is passed over", cached, entry.Name))
		}
	}
	if s.Offline {
		return nil, fault.Inputf("%s is not on this machine, and SCPLAB_OFFLINE forbids downloading it. %s", entry.Name, advice)
	}
	say("downloading " + url)
	data, err := s.download(ctx, url)
	if err != nil {
		return nil, fmt.Errorf("cannot download %s: %w. %s", entry.Name, err, advice)
	}
	file, err := input.Parse(entry.File, slices.Clone(data), input.Options{})
	if err != nil || !entry.Is(file.Instance) {
		return nil, fmt.Errorf("what %s sent does not have the hash of %s, and was not kept. %s", s.Mirror, entry.Name, advice)
	}
	if err := s.keep(cached, data); err != nil {
		say(fmt.Sprintf("cannot cache %s: %v", entry.Name, err))
	}
	return file, nil
}

func (s Shelf) keep(path string, data []byte) error {
	if s.Cache == "" {
		return errors.New("this account has no cache folder")
	}
	if err := os.MkdirAll(s.Cache, 0o755); err != nil {
		return err
	}
	return atomicfile.WriteBytes(path, data)
}

func (s Shelf) download(ctx context.Context, url string) ([]byte, error) {
	ctx, stop := context.WithTimeout(ctx, 60*s.Patience)
	defer stop()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(s.Patience, func() { cancel(fmt.Errorf("timed out after %v of silence", s.Patience)) })
	defer watchdog.Stop()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server answered %s", response.Status)
	}
	var data []byte
	for chunk := make([]byte, 1<<16); len(data) <= maxDownload; watchdog.Reset(s.Patience) {
		n, err := response.Body.Read(chunk)
		if data = append(data, chunk[:n]...); errors.Is(err, io.EOF) {
			return data, nil
		} else if err != nil {
			return nil, cmp.Or(context.Cause(ctx), err)
		}
	}
	return nil, fmt.Errorf("the server sent more than %d MiB", maxDownload>>20)
}
