package irace

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"scplab/internal/input"
	"scplab/internal/wording"
)

// Instance is a file of a scenario, with the arguments that the runner gets after its path.
type Instance struct {
	Path      string
	Arguments []string
	// NoFile, if not nil, says that there is no such file. Path is then a bare word, which may still be the name of an instance.
	NoFile error
}

// instances reads the two options of a stage, train or test. The usual folder may be "".
func (r *scenarioReader) instances(stage, usual string) []Instance {
	dirOption, fileOption := stage+"InstancesDir", stage+"InstancesFile"
	list := r.existing(fileOption, "", false)
	if list == "" {
		folder := r.existing(dirOption, usual, true)
		if folder == "" || r.err != nil {
			return nil
		}
		found, err := filesUnder(folder, 0)
		if r.err = err; len(found) == 0 {
			r.fail(dirOption, "names %s, which has no files", folder)
		}
		return found
	}
	folders := []string{r.existing(dirOption, "", true)}
	if folders[0] == "" { // the runner then gets a line as it is, except that irace 3 has a default folder
		folders = []string{r.ExecDir, r.folder}
		if _, set := r.options[dirOption]; !set && usual != "" {
			folders = []string{filepath.Join(r.folder, usual), r.ExecDir, r.folder}
		}
	}
	found, err := readList(list, folders)
	if r.err = cmp.Or(r.err, err); len(found) == 0 {
		r.fail(fileOption, "names %s, which lists no instances", list)
	}
	return found
}

// filesUnder finds the files of a folder and of those within it, but for hidden ones. Like R, it follows links.
func filesUnder(folder string, depth int) (found []Instance, err error) {
	if depth > 20 {
		return nil, fmt.Errorf("%s is nested too deeply: does a link lead round in a circle?", folder)
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			found = append(found, Instance{Path: path})
			continue
		}
		inner, err := filesUnder(path, depth+1)
		if err != nil {
			return nil, err
		}
		found = append(found, inner...)
	}
	return found, err
}

// readList reads an instance a line. Each is sought in some folders, in their order.
func readList(path string, folders []string) (found []Instance, err error) {
	text, err := input.ReadText(path)
	if err != nil {
		return nil, err
	}
	for k, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		instance := Instance{Path: seek(line, folders)} // a name with spaces needs no quotes if it stands alone
		if words, _ := wording.ShellWords(line); instance.Path == "" {
			if instance = (Instance{Path: seek(words[0], folders), Arguments: words[1:]}); instance.Path == "" {
				instance.Path, instance.NoFile = words[0], fmt.Errorf("%s: line %d: there is no file %q in %s", path, k+1, words[0], folders[0])
			}
			if instance.NoFile != nil && strings.ContainsAny(words[0], `/\`) {
				return nil, instance.NoFile
			}
		}
		found = append(found, instance)
	}
	return found, nil
}

func seek(name string, folders []string) string {
	for _, folder := range folders {
		for _, path := range []string{within(folder, name), filepath.Join(folder, name)} { // irace joins even a path that begins with /
			if info, err := os.Stat(path); err == nil && !info.IsDir() {
				return path
			}
		}
	}
	return ""
}
