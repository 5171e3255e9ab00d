//go:build unix

package main

import (
	"bufio"
	"html"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// moodyRunner obeys some files in its working folder. With stop it signals scplab, with broken it fails, and with moody it fails for a low x.
const moodyRunner = `if [ -f stop ]; then signal=$(cat stop); rm stop; kill -$signal $PPID; sleep 5; fi
if [ -f broken ] || { [ -f moody ] && [ $6 -lt 50 ]; }; then printf '10%%\r\033[1;31mout of memory\033[0m\r\n' >&2; exit 3; fi
[ -f helper,1 ] && echo $6
`

type keptPage struct{ stamp, text string }

// project is a folder with a runner, whose database is served from another folder.
type project struct {
	folder
	db, home string
	// seen has the pages that a browser would keep.
	seen map[string]keptPage
}

const (
	oddDatabase = "it's a?#%.db"
	oddRunner   = `--runner 'my tools/run.sh' --launcher 'sh -e' --runner-depends helper,1 --parameters 'my tools/p.txt' --workers 1 --instance tiny.txt`
)

func newProject(t *testing.T) *project {
	p := &project{folder: folder{t, filepath.Join(t.TempDir(), "a $project")}}
	must(t, os.MkdirAll(p.file("my tools"), 0o755))
	for name, text := range map[string]string{
		"my tools/run.sh": moodyRunner, "my tools/p.txt": `x "--x " i (1, 99)` + "\n", "helper,1": "", "tiny.txt": "3 3\n1 1 1\n2 1 2\n2 2 3\n2 1 3\n",
	} {
		p.write(name, text)
	}
	p.serveFromAfar(oddDatabase)
	return p
}

func (p *project) serveFromAfar(db string) {
	p.db, p.seen = p.file(db), map[string]keptPage{}
	command := folder{p, filepath.Dir(p.path)}.command("serve --port 0 --db", filepath.Join(filepath.Base(p.path), db))
	out, err := command.StdoutPipe()
	must(p, err)
	must(p, command.Start())
	p.Cleanup(func() { _, _ = command.Process.Kill(), command.Wait() })
	address, err := bufio.NewReader(out).ReadString('\n')
	must(p, err)
	p.home = strings.TrimSuffix(address, "/\n")
}

// shell runs a line in a folder, and returns all that it prints.
func (p *project) shell(folder, line string) (string, error) {
	command := exec.Command("sh", "-c", line)
	command.Dir, command.Env = folder, append(os.Environ(), "DB="+p.db)
	out, err := command.CombinedOutput()
	return string(out), err
}

// scplab runs a command that may fail.
func (p *project) scplab(line string) string {
	out, _ := p.shell(p.path, `scplab `+line+` --db "$DB"`)
	return out
}

var (
	shownCommand = regexp.MustCompile(`(?s)<pre class="command"[^>]*>(.*?)</pre>`)
	stateSection = regexp.MustCompile(`(?s)<section id="state".*?</section>`)
)

func (p *project) page(path string) string {
	request, err := http.NewRequestWithContext(p.Context(), http.MethodGet, p.home+path, nil)
	must(p, err)
	request.Header.Set("If-None-Match", p.seen[path].stamp)
	answer, err := http.DefaultClient.Do(request)
	must(p, err)
	defer answer.Body.Close()
	if answer.StatusCode == http.StatusNotModified {
		return p.seen[path].text
	}
	body, err := io.ReadAll(answer.Body)
	must(p, err)
	_, main, _ := strings.Cut(string(body), "<main")
	if strings.ContainsAny(main, "\x1b\r") || strings.Contains(main, "[1;31m") {
		p.Errorf("%s has control characters", path)
	}
	p.seen[path] = keptPage{answer.Header.Get("ETag"), main}
	return main
}

// states checks that a page begins with a state that has some texts, or that it has no state if none is given.
func (p *project) states(path string, texts ...string) {
	p.Helper()
	page := p.page(path)
	state := stateSection.FindString(page)
	if (state == "") != (texts == nil) || state != "" && strings.Index(page, "<section") != strings.Index(page, state) {
		p.Fatalf("%s should begin with the state %q, and has: %s", path, texts, state)
	}
	for _, text := range texts {
		if !strings.Contains(html.UnescapeString(state), text) {
			p.Errorf("%s lacks %q in: %s", path, text, state)
		}
	}
}

// obey runs every command of a page in a folder of its own. There must be so many.
func (p *project) obey(path string, count int) {
	p.Helper()
	shown := shownCommand.FindAllStringSubmatch(p.page(path), -1)
	for _, found := range shown {
		line := html.UnescapeString(found[1])
		if strings.HasPrefix(line, "--solver") {
			line = "scplab run --generations 1 --population 2 " + line
		} else if strings.HasPrefix(line, "--x") {
			line = `cd "$(dirname "$DB")" && sh 'my tools/run.sh' 1 1 1 tiny.txt ` + line
		}
		if out, err := p.shell(p.TempDir(), line); err != nil {
			p.Errorf("%s shows %s, which fails: %v\n%s", path, line, err, out)
		}
	}
	if len(shown) != count {
		p.Errorf("%s shows %d commands, not %d: %q", path, len(shown), count, shown)
	}
}

func TestPagesTellWhatStoppedAStudyAndTheirCommandsWork(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	const study = "run --population 4 --generations 2 " + oddRunner
	p.write("stop", "INT")
	_, hint, _ := strings.Cut(p.scplab(study+" --study -dash --seed 1-3"), "To go on:\n")
	p.states("/", "interrupted, as by Ctrl-C", "resume 1-3")
	p.write("stop", "KILL")
	p.shell(p.path, hint) //nolint:errcheck // it is killed
	p.states("/study?study=-dash", "process was killed")
	p.obey("/study?study=-dash", 1)
	p.states("/")

	p.write("broken", "")
	if said := p.scplab(study + " --study -broken --seed 1-2"); strings.Contains(said, "[1;31m") || !strings.Contains(said, "out of memory") {
		t.Errorf("it said: %q", said)
	}
	p.states("/study?study=-broken", "All 2 experiments have failed", "exit status 3", "out of memory")
	must(t, os.Rename(p.file("broken"), p.file("moody")))
	p.obey("/experiment/4", 2)
	p.states("/experiment/4", "of 8 runs failed", "out of memory")
	if page := p.page("/experiment/4"); !regexp.MustCompile(`>x=\d+<`).MatchString(page) {
		t.Error("a failed run lacks its genes")
	}
	p.obey("/experiment/4", 2)

	// An edited runner cannot resume, so the study is asked for anew, under the name that it now has.
	p.states("/experiment/5", "try again")
	p.write("my tools/run.sh", moodyRunner+"# mended\n")
	p.shell(p.path, `scplab rename --db "$DB" -- -broken mended`) //nolint:errcheck // the page shows whether it worked
	p.states("/experiment/5", "start anew", "--study mended")
	p.obey("/experiment/5", 1)
	p.states("/experiment/6", "runs failed")

	// The database moves with its project, and then without it.
	must(t, os.Rename(p.path, p.path+" moved"))
	p.path += " moved"
	p.serveFromAfar(oddDatabase)
	p.obey("/experiment/6", 2)
	must(t, os.Remove(p.file("my tools/run.sh")))
	if p.obey("/experiment/6", 1); !strings.Contains(p.page("/experiment/6"), "run.sh is not there") {
		t.Error("the page does not say why it has no command")
	}
}

func TestATimedExperimentIsRepeatedWithItsSettings(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.scplab("run tiny.txt --time-limit 20ms --require 1 --solver ss --population 3 --gene best=2:4 --pmut 0.25 --fct 2 --target 1 --label 'a b' --study \"it's\"")
	p.scplab("run --time-limit 20ms --mode single --gene x=70 --run-timeout 9s --seed 7 --study -s " + oddRunner)
	must(t, p.command("merge --db merged.db", p.db).Run())
	p.serveFromAfar("merged.db")
	p.obey("/experiment/1", 2)
	p.obey("/experiment/2", 1)
	twins := p.column("n", "sql --db merged.db", "SELECT count(*) AS n FROM experiments GROUP BY instance_id, settings_hash, seed, options, generations, workers, label")
	if !slices.Equal(twins, []string{"2", "2"}) {
		t.Errorf("the experiments and their repeats come in groups of %v", twins)
	}
}

func TestARacesCommandsWork(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.write("my tools/scenario.txt", "targetRunner = \"run.sh\"\ntargetRunnerLauncher = \"sh\"\nparameterFile = \"p.txt\"\nexecDir = \"..\"\n")
	p.write("stop", "INT")
	p.write("moody", "")
	p.scplab("tune --scenario 'my tools/scenario.txt' --train tiny.txt --runs 24 --workers 1")
	p.states("/race/1", "Race 1 is not finished")
	hint := regexp.MustCompile("To go on: `(.*)`").FindStringSubmatch(p.scplab("status"))
	if hint == nil || !strings.Contains(hint[1], "--launcher") {
		t.Errorf("status suggests %q", hint)
	}
	p.obey("/", 1)
	p.states("/race/1", "of 24 runs failed in race 1", "out of memory")
	p.obey("/race/1", 3)
	p.write("broken", "")
	if said := p.scplab("resume --race 1 --runs 30"); !strings.Contains(said, "a database alone never starts a program") {
		t.Errorf("without --runner, resume said: %s", said)
	}
	p.scplab("tune --solver aco --gene ants=1:3 --gene iterations=1 --train tiny.txt --runs 24")
	p.states("/race/2")
	p.obey("/race/2", 2)
}

func TestPagesSayHowToBeginAndWhatIsNotBegun(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.obey("/", 1)
	p.scplab("delete --all --yes")
	p.states("/", "holds no experiments", "scplab run --db")
	p.scplab("run tiny.txt --plan --seed 1-2")
	p.states("/", "All 2 experiments have not begun")
	p.write("sbatch", "#!/bin/sh\necho 7\n")
	p.write("squeue", "#!/bin/sh\n")
	if out, err := p.shell(p.path, `PATH="$PWD:$PATH" scplab slurm submit --tasks 1 --db "$DB"`); err != nil {
		t.Fatal(out)
	}
	p.states("/", "All 2 experiments were submitted to Slurm", "slurm collect")
	p.scplab("run tiny.txt --exactly --study exact")
	p.states("/study?study=exact", "has proven that no cover exists")
	p.write("never", "#!/bin/sh\necho Inf\n")
	p.scplab("run tiny.txt --runner never --parameters 'my tools/p.txt' --population 2 --generations 1 --study never")
	p.states("/study?study=never", "found no cover", "--generations 2")
	p.obey("/study?study=never", 1)
}

// An earlier release recorded no paths, and had other revisions of the solvers.
func TestAnOldDatabaseGetsNoCommandThatWouldFail(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.copyIn("testdata/release-2.db", oddDatabase)
	if page := p.page("/race/2"); !strings.Contains(page, "does not say where the runner") || strings.Contains(page, "./target-runner --db") {
		t.Errorf("the race's page has %q", shownCommand.FindAllString(page, -1))
	}
	p.obey("/experiment/2", 2)
}
