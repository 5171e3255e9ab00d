package testkit

import (
	"flag"
	"os"
	"testing"
)

// Thorough reports whether there is time for slow tests: in CI, which sets SCPLAB_TEST_ALL, or when -run picks the tests.
func Thorough() bool {
	return os.Getenv("SCPLAB_TEST_ALL") != "" || flag.Lookup("test.run").Value.String() != ""
}

// Slow skips a test that a plain `go test` has no time for.
func Slow(t testing.TB) {
	if t.Helper(); !Thorough() {
		t.Skip("it is slow: name it with -run, or set SCPLAB_TEST_ALL=1")
	}
}
