package input

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/input/picks"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// ReadPlan reads a choice of sets: a name a line, or what `export cover` wrote in any of its formats for programs.
func ReadPlan(path string) (picks.Plan, error) {
	src, err := open(path, Options{}, func(p page) bool { return slices.Contains(firstRecord(p.src), "column") }, new(source.Notes))
	if errors.Is(err, errEmpty) {
		return picks.Plan{}, nil
	} else if err != nil {
		return picks.Plan{}, err
	}
	var rows []planRow
	if heads := firstRecord(src); slices.Contains(heads, "column") {
		rows, err = planTable(src, heads)
	} else if text := []byte(strings.TrimSpace(src.Text)); json.Valid(text) && (text[0] == '[' || text[0] == '{') {
		rows, err = planJSON(text)
	} else {
		return picks.Plan{Lines: src.Text}, nil
	}
	var plan picks.Plan
	for _, row := range rows {
		if row.Experiment != rows[0].Experiment {
			err = fmt.Errorf("it holds the covers of experiments %s and %s: export one, with --experiment", rows[0].Experiment, row.Experiment)
		} else if copies, wrong := strconv.Atoi(string(row.Copies)); wrong != nil && row.Copies != "" || copies < 0 || copies > scp.MaxNeed {
			err = fmt.Errorf("the set %q has %q copies, which is no whole number from 0 to %d", row.Column, row.Copies, scp.MaxNeed)
		} else if row.Copies == "" {
			plan.Names = append(plan.Names, string(row.Column))
		} else {
			plan.Names = append(plan.Names, slices.Repeat([]string{string(row.Column)}, copies)...)
		}
	}
	if err != nil {
		return plan, inputError(path, err)
	}
	return plan, nil
}

type planRow struct{ Experiment, Column, Copies word }

// word is a JSON string or number.
type word string

func (w *word) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		return json.Unmarshal(text, (*string)(w))
	} else if bytes.ContainsAny(text, "[{") {
		return errNoPlan
	}
	*w = word(bytes.TrimPrefix(text, []byte("null")))
	return nil
}

var errNoPlan = errors.New("expected a list of names, or what `scplab export cover` wrote")

func firstRecord(src *source.File) []string {
	for record := range sheet.Records(src) {
		return slices.Clone(record.Cells)
	}
	return nil
}

func planTable(src *source.File, heads []string) (rows []planRow, err error) {
	for record, err := range sheet.Records(src) {
		if err != nil {
			return nil, err
		}
		cell := func(heading string) word {
			if k := slices.Index(heads, heading); k >= 0 && k < len(record.Cells) {
				return word(record.Cells[k])
			}
			return ""
		}
		row := planRow{cell("experiment"), cell("column"), cell("copies")}
		if row.Experiment == "" && len(rows) > 1 { // a line that was added by hand
			row.Experiment = rows[1].Experiment
		}
		if row.Column != "" {
			rows = append(rows, row)
		}
	}
	return rows[1:], nil
}

// planJSON takes a list of names, the rows of `export cover` or of one `run`, or a GeoJSON cover.
func planJSON(text []byte) (rows []planRow, err error) {
	var names, bare []word
	var records []struct {
		planRow
		Chosen []word
	}
	var drawn struct {
		Features []struct {
			Properties struct {
				Name, Copies word
				Chosen       *bool
			}
		}
	}
	switch {
	case json.Unmarshal(text, &bare) == nil:
		names = bare
	case json.Unmarshal(text, &records) == nil && len(records) == 1 && records[0].Chosen != nil:
		names = records[0].Chosen
	case json.Unmarshal(text, &records) == nil && records[0].Column != "":
		for _, r := range records {
			rows = append(rows, r.planRow)
		}
	case json.Unmarshal(text, &drawn) == nil && drawn.Features != nil:
		for _, f := range drawn.Features {
			if p := f.Properties; p.Chosen != nil && *p.Chosen {
				rows = append(rows, planRow{Column: p.Name, Copies: p.Copies})
			}
		}
	default:
		return nil, errNoPlan
	}
	for _, name := range names {
		rows = append(rows, planRow{Column: name})
	}
	return rows, nil
}
