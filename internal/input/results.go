package input

import (
	"scplab/internal/input/published"
	"scplab/internal/input/source"
)

// ReadPublished reads a table of published results. sheet may name one of a workbook.
func ReadPublished(path, sheet string, options published.Options) (results []published.Result, lines []string, err error) {
	return readTable(path, sheet, func(src *source.File, notes *source.Notes) ([]published.Result, error) {
		return published.Read(src, options, notes)
	})
}

// ReadBestKnown reads a table of best known costs, by the name of the instance.
func ReadBestKnown(path string) (costs map[string]float64, lines []string, err error) {
	return readTable(path, "", published.ReadBestKnown)
}

// ReadRuns reads a table with a line a run.
func ReadRuns(path, sheet string, options published.Options) (runs []published.Run, lines []string, err error) {
	return readTable(path, sheet, func(src *source.File, notes *source.Notes) ([]published.Run, error) {
		return published.ReadRuns(src, options, notes)
	})
}

// readTable opens a table that is not an instance, and returns what read makes of it, with the notes.
func readTable[T any](path, sheet string, read func(*source.File, *source.Notes) (T, error)) (content T, lines []string, err error) {
	var notes source.Notes
	src, err := open(path, Options{Sheet: sheet}, page.isTable, &notes)
	if err != nil {
		return content, nil, err
	}
	if content, err = read(src, &notes); err != nil {
		return content, nil, inputError(path, err)
	}
	return content, notes.Lines(), nil
}
