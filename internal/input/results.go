package input

import (
	"scplab/internal/input/published"
	"scplab/internal/input/source"
)

// ReadPublished reads a table of published results. sheet may name one of a workbook.
func ReadPublished(path, sheet string, options published.Options) (results []published.Result, lines []string, err error) {
	var notes source.Notes
	src, err := open(path, Options{Sheet: sheet}, page.isTable, &notes)
	if err != nil {
		return nil, nil, err
	}
	if results, err = published.Read(src, options, &notes); err != nil {
		return nil, nil, inputError(path, err)
	}
	return results, notes.Lines(), nil
}

// ReadBestKnown reads a table of best known costs, by the name of the instance.
func ReadBestKnown(path string) (costs map[string]float64, lines []string, err error) {
	var notes source.Notes
	src, err := open(path, Options{}, page.isTable, &notes)
	if err != nil {
		return nil, nil, err
	}
	if costs, err = published.ReadBestKnown(src, &notes); err != nil {
		return nil, nil, inputError(path, err)
	}
	return costs, notes.Lines(), nil
}

// ReadRuns reads a table with a line a run.
func ReadRuns(path, sheet string, options published.Options) (runs []published.Run, lines []string, err error) {
	var notes source.Notes
	src, err := open(path, Options{Sheet: sheet}, page.isTable, &notes)
	if err != nil {
		return nil, nil, err
	}
	if runs, err = published.ReadRuns(src, options, &notes); err != nil {
		return nil, nil, inputError(path, err)
	}
	return runs, notes.Lines(), nil
}
