package serve

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"testing"

	"modernc.org/sqlite"

	"scplab/internal/view/pages"
	"scplab/store"
)

// counting gets a value whenever the endless query below is at work and somebody listens.
var counting = make(chan struct{})

func init() {
	sqlite.MustRegisterScalarFunction("counting", 0, func(*sqlite.FunctionContext, []driver.Value) (driver.Value, error) {
		select {
		case counting <- struct{}{}:
		default:
		}
		return int64(1), nil
	})
}

// The server reads for one request at a time, so a query that went on would keep every other reader out.
func TestAQueryEndsWhenItsReaderLeaves(t *testing.T) {
	path := filepath.Join(t.TempDir(), "scplab.db")
	db, err := store.Create(t.Context(), path, nil)
	if err != nil {
		t.Fatal(err)
	}
	raw, errOpen := sql.Open("sqlite", path)
	// The overview reads drafts, and the answer to an unknown address does not.
	_, err = raw.Exec(`
		INSERT INTO experiments (id, study, instance_id, source_id, seed, settings_hash, options, solver, mode, population, pxover, pmut,
		                         penalty, fct, gene_bounds, warm_start, generations, version, platform, command)
		VALUES (1, 's', 1, 1, 1, '', '', 'aco', 'control', 2, 0.5, 0.5, 'work', 1, '[]', 0, 1, 'v', 'os', '');
		INSERT INTO instances VALUES (1, 'h', 'p', 1, 1, 1, 0, NULL);
		DROP TABLE drafts;
		CREATE VIEW drafts AS WITH RECURSIVE numbers (n) AS (VALUES (1) UNION ALL SELECT n + counting() FROM numbers)
		SELECT 1 AS experiment_id, max(n) AS cost, '[1]' AS cover FROM numbers`)
	if err := errors.Join(errOpen, err, raw.Close(), db.Close()); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(Handler(pages.Site{Database: path}))
	defer server.Close()
	get := func(ctx context.Context, path string) (status int, err error) {
		request, _ := http.NewRequestWithContext(ctx, http.MethodGet, server.URL+path, nil)
		answer, err := server.Client().Do(request)
		if err != nil {
			return 0, err
		}
		return answer.StatusCode, answer.Body.Close()
	}

	// It gives up before the server would end the query by itself.
	patient, stop := context.WithTimeout(t.Context(), longestRead/2)
	defer stop()
	leaving, leave := context.WithCancel(patient)
	go func() {
		select {
		case <-counting:
		case <-leaving.Done():
		}
		leave()
	}()
	if status, err := get(leaving, "/"); !errors.Is(err, context.Canceled) {
		t.Fatalf("the endless query was not reached: %d, %v", status, err)
	}
	if status, err := get(patient, "/nowhere"); status != http.StatusNotFound {
		t.Errorf("the next reader got %d: %v", status, err)
	}
}
