package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"testing"
	"time"
)

// probe loads the report at a width, and writes what it finds into its own title.
const probe = `<iframe src="report.html" width="%d" height="800" onload="
	const page = this.contentDocument, images = [...page.images];
	document.title = [
		'overflow=' + (page.documentElement.scrollWidth > this.width), 'scripts=' + page.scripts.length,
		'plots=' + (images.length > 3 && images.every(image => image.naturalWidth > 0)),
		'tables=' + (page.querySelectorAll('table').length > 4), page.querySelector('h1').textContent,
	].join(' ')"></iframe>`

func TestReportInABrowser(t *testing.T) {
	t.Parallel()
	browser, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	f := newFolder(t)
	f.run("run --solver aco,ss --population 2 --generations 2 --seed 1-2 --study <script>x</script>")
	f.run("report --output report.html")
	for _, width := range []int{360, 1280} {
		must(t, os.WriteFile(f.file("probe.html"), fmt.Appendf(nil, probe, width), 0o644))
		flags := []string{
			"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
			"--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files", "--user-data-dir=" + f.file("profile"),
		}
		if os.Geteuid() == 0 {
			flags = append(flags, "--no-sandbox")
		}
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
		out, err := exec.CommandContext(ctx, browser, append(flags, "--dump-dom", "file://"+f.file("probe.html"))...).Output()
		cancel()
		const want = "<title>overflow=false scripts=0 plots=true tables=true Study &lt;script&gt;x&lt;/script&gt;</title>"
		if got := regexp.MustCompile(`<title>.*</title>`).Find(out); string(got) != want {
			t.Errorf("at %d pixels: %s (%v)", width, got, err)
		}
	}
}
