package store_test

import (
	"fmt"
	"net/http/httptest"
	"testing"

	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/internal/view/pages"
	"scplab/internal/view/serve"
	"scplab/store"
)

// BenchmarkSize times every analysis, the web pages and storing as a database fills. All
// runs are on one instance, which is the worst case.
func BenchmarkSize(b *testing.B) {
	for _, runs := range []int{store.ExperimentRuns, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(runs), func(b *testing.B) {
			db, storeMore := store.Filled(b, runs)
			file, wal := db.Sizes()
			read := func(name string, query func(ids []int64) (tabular.Table, error)) {
				b.Run(name, func(b *testing.B) {
					for b.Loop() {
						ids, _ := db.Select(b.Context(), store.Filter{Instances: []string{"p"}})
						result, err := query(ids)
						if err != nil {
							b.Fatal(err)
						}
						if rows, err := result.Collect(); err != nil {
							b.Fatal(len(rows), err)
						}
					}
				})
			}
			for _, a := range analysis.All() {
				read(a.Name, func(ids []int64) (tabular.Table, error) { return a.Run(b.Context(), db, ids, nil) })
			}
			pagesOf := serve.Handler(pages.Site{Database: db.Path()})
			for name, address := range map[string]string{"studies": "/", "study": "/study", "experiment": "/experiment/1"} {
				b.Run("page-"+name, func(b *testing.B) {
					for b.Loop() {
						answer := httptest.NewRecorder()
						if pagesOf.ServeHTTP(answer, httptest.NewRequest("GET", "http://localhost"+address, nil)); answer.Code != 200 {
							b.Fatal(answer.Body)
						}
					}
				})
			}
			b.Run("store", func(b *testing.B) {
				for b.Loop() {
					storeMore()
				}
				b.ReportMetric(float64(b.N*store.ExperimentRuns)/b.Elapsed().Seconds(), "runs/s")
				b.ReportMetric(file/float64(runs), "bytes/run")
				b.ReportMetric(wal/1e6, "WAL-MB")
			})
		})
	}
}
