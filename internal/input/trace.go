package input

import (
	"errors"

	"scplab/algo"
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
