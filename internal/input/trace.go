package input

import (
	"errors"

	"scplab/algo"
	"scplab/internal/input/published"
	"scplab/internal/input/source"
	"scplab/internal/input/traces"
)

// ParseTrace reads a trace from text in any encoding. It may change data.
func ParseTrace(data []byte, headings traces.Headings) (algo.Trace, error) {
	src, err := openText(data, Options{}, new(source.Notes))
	if errors.Is(err, errEmpty) {
		return algo.Trace{}, nil
	} else if err != nil {
		return algo.Trace{}, err
	}
	return traces.Read(src, headings)
}

// ReadForeignTrace reads the trace of a run that was made elsewhere.
func ReadForeignTrace(path string, run traces.Totals) (traces.Foreign, error) {
	trace, _, err := readTable(path, "", func(src *source.File, _ *source.Notes) (traces.Foreign, error) {
		return traces.ReadForeign(src, published.TraceColumns, run)
	})
	return trace, err
}
