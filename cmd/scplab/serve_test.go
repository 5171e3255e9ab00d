package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const scriptName = "<script>hacked=1</script>"

// serve starts a server on the folder's database, and returns its address.
func (f folder) serve() string {
	address, _ := f.server()
	return address
}

func (f folder) server() (string, *exec.Cmd) {
	command := f.command("serve --port 0")
	out, err := command.StdoutPipe()
	must(f, err)
	must(f, command.Start())
	f.Cleanup(func() { _, _ = command.Process.Kill(), command.Wait() })
	address, err := bufio.NewReader(out).ReadString('\n')
	must(f, err)
	return strings.TrimSuffix(address, "/\n"), command
}

// oddStudy runs a study whose name, note and best set are markup.
func (f folder) oddStudy() {
	must(f, os.WriteFile(f.file("odd.csv"), []byte("set,element,cost\n"+scriptName+",x,1\n"+scriptName+",y,1\nb,y,2\nb,z,2\nc,z,5\nc,x,5\n"), 0o644))
	f.run("run odd.csv demo --solver aco,ss --population 2 --generations 2 --gene iterations=1 --gene solutions=30 --seed 1-2 --study <i>odd</i>")
	f.run("note --study <i>odd</i> " + scriptName)
}

func TestAReaderInABrowser(t *testing.T) {
	t.Parallel()
	b, f := newBrowser(t), newFolder(t)
	home := f.serve()
	b.open(home)
	b.shows("main", "there is no database")
	f.oddStudy()
	f.run("tune --solver aco --gene ants=1:3 --gene iterations=1 --train demo --runs 24 --study <i>odd</i>")
	b.shows("#races", "done")
	b.checkSound()

	b.follow("#studies td a")
	b.shows("#findings", "Finished: 8 of 8 experiments")
	b.shows("#notes", scriptName)
	b.checkSound()
	b.await(`document.querySelector("article > section:last-child").id === "settings"`)

	// Filters and sorting need no script, and both stay in the address.
	b.call("Emulation.setScriptExecutionDisabled", `{"value": true}`)
	b.follow(`#experiments th a[href*="sort-experiments=seed"]`)
	b.follow(`#experiments th a[href*="sort-experiments=-seed"]`)
	b.value(`document.querySelector("[name=instance]").value = "odd"; document.querySelector("[name=variant]").checked = true`)
	b.follow("#filters button")
	b.await(`[...document.querySelectorAll("#experiments td:first-child")].map(cell => cell.textContent).join() === "2,1"`)
	b.call("Emulation.setScriptExecutionDisabled", `{"value": false}`)

	b.follow("#experiments td a")
	b.shows("#cover", scriptName)
	b.shows("#commands", "scplab verify --replay 2")
	b.checkSound()
	b.open(home + "/race/1")
	b.shows("#findings", "After 24 runs")
	b.checkSound()

	// A page follows a study as it starts and is killed, and leaves the reader where they were.
	b.open(home)
	b.value(`window.kept = document.querySelector("#instances summary"); kept.focus(); kept.click()`)
	running := f.start("run --solver aco --generations 100000 --workers 1 --study later")
	b.shows("#running", "later")
	must(t, running.Process.Kill())
	b.await(`!document.querySelector("#running") && document.activeElement === kept && kept.parentNode.open`)

	f.run("report --study <i>odd</i> --output report.html")
	b.open("file://" + filepath.ToSlash(f.file("report.html")))
	b.shows("main", scriptName)
	b.await(`document.images.length > 8 && !document.querySelector("a[href^='/']")`)
	b.checkSound()
}

func TestServeOnlyReadsItsOwnPages(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.oddStudy()
	f.run("tune --solver aco --gene ants=1:3 --gene iterations=1 --train demo --runs 24 --study raced")
	before, err := os.ReadFile(f.file("scplab.db"))
	must(t, err)
	home, client := f.serve(), &http.Client{Transport: &http.Transport{}}
	ask := func(method, path, host, stamp string) (status int, header http.Header, text string) {
		request, err := http.NewRequestWithContext(t.Context(), method, home+path, nil)
		must(t, err)
		request.Host = host
		request.Header.Set("If-None-Match", stamp)
		answer, err := client.Do(request)
		must(t, err)
		defer answer.Body.Close()
		body, err := io.ReadAll(answer.Body)
		must(t, err)
		return answer.StatusCode, answer.Header, string(body)
	}
	for _, c := range []struct {
		method, path, host string
		status             int
		text               string
	}{
		{"GET", "/", "localhost:9", 200, "&lt;i&gt;odd"},
		{"GET", "/", "localhost.example", 403, "answers only"},
		{"POST", "/", "", 405, "only reads"},
		{"GET", "/odd.csv", "", 404, "no such page"},
		{"GET", "/experiment/99", "", 404, "no experiment 99"},
		{"GET", "/race/2", "", 404, "no race"},
		{"GET", "/study?study=none", "", 404, "no study"},
		{"GET", "/study?study=raced", "", 200, "/race/1"},
		{"GET", "/study?study=raced&study=<i>odd</i>&solver=ss", "", 200, "Finished: 4 of 4"},
		{"GET", "/study?solver=none&sort-summary=none&by=none", "", 200, "Nothing passes"},
		{"GET", "/study?more=yes&paired=yes", "", 200, "Sensitivity"},
		{"GET", "/study?download=summary.csv", "", 200, f.run("query summary --format csv")},
		{"GET", "/study?download=convergence.svg", "", 200, "<svg"},
		{"GET", "/experiment/1?download=genes.pdf", "", 200, "%PDF"},
		{"GET", "/study?download=scplab.db", "", 404, "no such download"},
	} {
		status, header, text := ask(c.method, c.path, c.host, "")
		if status != c.status || !strings.Contains(text, c.text) || !strings.HasPrefix(header.Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s %s for %q: %d, without %q or a policy", c.method, c.path, c.host, status, c.text)
		}
	}
	after, err := os.ReadFile(f.file("scplab.db"))
	// The one file is the lock that keeps the database from being replaced.
	if left, _ := filepath.Glob(f.file("scplab.db?*")); err != nil || string(after) != string(before) || len(left) != 1 || !strings.Contains(left[0], "-reader-") {
		t.Errorf("the database has changed, or has these beside it: %v (%v)", left, err)
	}
	_, header, _ := ask("GET", "/", "", "")
	unchanged, _, _ := ask("GET", "/", "", header.Get("ETag"))
	f.run("run --generations 1 --study later")
	if changed, _, _ := ask("GET", "/", "", header.Get("ETag")); unchanged != http.StatusNotModified || changed != http.StatusOK {
		t.Errorf("the answers before and after a change are %d and %d", unchanged, changed)
	}
}
