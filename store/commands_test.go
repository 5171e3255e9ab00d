package store_test

import (
	"bufio"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"scplab/store"
)

var commandRuns = flag.Int("runs", 100_000, "how many runs BenchmarkCommands stores")

// BenchmarkCommands fills a database once, and then times whole scplab processes on it.
// Ten million runs take about 6 GB in the temporary folder:
//
//	go test ./store -run '^$' -bench Commands -runs 10000000 -timeout 2h
func BenchmarkCommands(b *testing.B) {
	program := filepath.Join(b.TempDir(), "scplab.exe") // Windows needs the ending
	if output, err := exec.Command("go", "build", "-o", program, "scplab/cmd/scplab").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	experiments := max(*commandRuns/store.ExperimentRuns/10, 1) // in a tenth of the fill
	runs := 10 * experiments * store.ExperimentRuns
	db, storeMore := store.Filled(b, 0)
	var tenths [10]time.Duration
	var total time.Duration
	for k := range tenths {
		began := time.Now()
		for range experiments {
			storeMore()
		}
		tenths[k] = time.Since(began)
		total += tenths[k]
	}
	b.Run("store", func(b *testing.B) {
		file, _ := db.Sizes()
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(float64(runs)/total.Seconds(), "runs/s")
		b.ReportMetric(float64(runs/10)/tenths[0].Seconds(), "first-tenth-runs/s")
		b.ReportMetric(float64(runs/10)/tenths[9].Seconds(), "last-tenth-runs/s")
		b.ReportMetric(file/float64(runs), "bytes/run")
	})
	command := func(words string) *exec.Cmd {
		return exec.Command(program, append(strings.Fields(words), "--db", db.Path())...)
	}
	for _, words := range []string{"query best", "status"} {
		b.Run(words, func(b *testing.B) {
			for b.Loop() {
				if output, err := command(words).CombinedOutput(); err != nil {
					b.Fatalf("%v: %s", err, output)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N), "s")
		})
	}
	b.Run("export runs", func(b *testing.B) {
		var early, peak float64
		for b.Loop() {
			early, peak = exportMemory(b, command("export runs --format csv"), runs)
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(float64(b.N*runs)/b.Elapsed().Seconds(), "runs/s")
		b.ReportMetric(early, "first-tenth-peak-MB")
		b.ReportMetric(peak, "peak-MB")
	})
}

// exportMemory reads an export to its end, and returns the peak memory of its process after a tenth of the runs and after all.
func exportMemory(b *testing.B, export *exec.Cmd, runs int) (early, peak float64) {
	output, err := export.StdoutPipe()
	if err == nil {
		err = export.Start()
	}
	if err != nil {
		b.Fatal(err)
	}
	rows := -1 // the first line is the heading
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if rows++; rows%(runs/100) == 0 {
			peak = max(peak, peakMegabytes(export.Process.Pid))
		}
		if rows <= runs/10 {
			early = peak
		}
	}
	if err := export.Wait(); err != nil || rows != runs {
		b.Fatalf("%d of %d runs were exported (%v)", rows, runs, err)
	}
	return early, peak
}

// peakMegabytes is 0 once the process has ended, and on a system without /proc.
// The figure that wait gives would not do, since a child inherits it from its parent.
func peakMegabytes(pid int) float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, _ = fmt.Sscan(rest, &kibibytes)
	return kibibytes * 1024 / 1e6
}
