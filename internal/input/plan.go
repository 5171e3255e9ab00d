package input

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/input/picks"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// ReadPlan reads a choice of sets: a name a line, a table with a column of names, or what `export cover` wrote in any of its formats for programs.
func ReadPlan(path string) (picks.Plan, error) {
	// A sheet with headings such as "Depot, Cost" is more likely the problem's than a plan, so only the sure headings pick a sheet.
	src, err := open(path, Options{}, func(p page) bool { return sureHeading(planHeadings(p.src)) != "" }, new(source.Notes))
	if errors.Is(err, errEmpty) {
		return picks.Plan{}, nil
	} else if err != nil {
		return picks.Plan{}, err
	}
	var rows []planRow
	if text := []byte(strings.TrimSpace(src.Text)); json.Valid(text) && (text[0] == '[' || text[0] == '{') {
		rows, err = planJSON(text)
	} else if heads := planHeadings(src); len(heads) > 1 {
		rows, err = planTable(src, heads)
	} else {
		return picks.Plan{Lines: src.Text}, nil
	}
	var plan picks.Plan
	if err == nil {
		plan, err = planOf(rows)
	}
	if err != nil {
		return plan, inputError(path, err)
	}
	return plan, nil
}

// planRow is a line of a plan. Copies is empty for one copy.
type planRow struct{ Experiment, Column, Copies word }

// planOf lists each row's set as often as it is chosen.
func planOf(rows []planRow) (plan picks.Plan, err error) {
	var experiment word
	for _, row := range rows {
		if experiment = cmp.Or(experiment, row.Experiment); row.Experiment != "" && row.Experiment != experiment { // a line that was added by hand has none
			return plan, fmt.Errorf("it holds the covers of experiments %s and %s: export one, with --experiment", experiment, row.Experiment)
		}
		copies, whole := source.ParseWhole(string(cmp.Or(row.Copies, "1")))
		if !whole || copies < 0 || copies > scp.MaxNeed || source.MayBeThousands(string(row.Copies)) {
			return plan, fmt.Errorf("the set %q has %q copies: write a whole number from 0 to %d, with digits alone", row.Column, row.Copies, scp.MaxNeed)
		}
		plan.Names = append(plan.Names, slices.Repeat([]string{string(row.Column)}, int(copies))...)
	}
	return plan, nil
}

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

// planHeadings finds the line of headings, perhaps below a title, and returns it in lower case. It returns nil if there is none.
func planHeadings(src *source.File) []string {
	const lastLine = 10
	for record, err := range sheet.Records(src) {
		if err != nil || record.Line > lastLine {
			break
		}
		heads := lowered(record.Cells)
		has := func(words ...string) bool {
			return slices.ContainsFunc(heads, func(h string) bool { return slices.Contains(words, h) })
		}
		// Beside a heading such as "site", an unknown one may say which sets are chosen, or belong to the problem's own file.
		beside := []string{"cost", "copies", "chosen"}
		known := slices.Concat(picks.Headings, beside, []string{""})
		others := slices.DeleteFunc(slices.Clone(heads), func(h string) bool { return slices.Contains(known, h) })
		// A word such as "Hospital" may be a set's name, unless a sure heading stands beside it.
		if len(others) == 1 && picks.HeadsSets(others[0]) && has(beside...) && !has(picks.Headings...) {
			return heads
		}
		if has("column") && has("experiment", "cost", "copies", "position", "chosen") || len(others) == 0 && has(picks.Headings...) && (len(heads) > 1 || record.Line == 1) {
			return heads
		}
	}
	return nil
}

// sureHeading is the first of picks.Headings that a line has, or "".
func sureHeading(heads []string) string {
	for _, h := range picks.Headings {
		if slices.Contains(heads, h) {
			return h
		}
	}
	return ""
}

func lowered(cells []string) (words []string) {
	for _, cell := range cells {
		words = append(words, strings.ToLower(cell))
	}
	return words
}

func planTable(src *source.File, heads []string) (rows []planRow, err error) {
	names := sureHeading(heads)
	if names == "" {
		names = heads[slices.IndexFunc(heads, picks.HeadsSets)]
	}
	begun := false
	for record, err := range sheet.Records(src) {
		if err != nil {
			return nil, err
		} else if !begun {
			begun = slices.Equal(lowered(record.Cells), heads)
			continue
		}
		cell := func(heading string) word {
			if k := slices.Index(heads, heading); k >= 0 && k < len(record.Cells) {
				return word(record.Cells[k])
			}
			return ""
		}
		chosen := source.MarkOf(string(cell("chosen")))
		switch row := (planRow{cell("experiment"), cell(names), cell("copies")}); {
		case row.Column == "" && row.Experiment != "":
			return nil, fmt.Errorf("line %d has no name under %q", record.Line, names)
		case strings.Contains(string(row.Column), "---") && strings.Trim(string(row.Column), "-:") == "": // Markdown's rule
		case row.Column == "":
		case !slices.Contains(heads, "chosen"):
			rows = append(rows, row)
		case chosen == source.NotMark, chosen == source.CrossMark: // a cross may mean either
			return nil, fmt.Errorf(`line %d has %q under "chosen": write yes or no`, record.Line, cell("chosen"))
		case chosen != source.NoMark:
			rows = append(rows, row)
		}
	}
	return rows, nil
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
		marked := false
		for _, f := range drawn.Features {
			if p := f.Properties; p.Chosen != nil {
				if marked = true; *p.Chosen {
					rows = append(rows, planRow{Column: p.Name, Copies: p.Copies})
				}
			}
		}
		if !marked {
			return nil, errors.New(`none of its features has the property "chosen", which is true for the sites of a plan`)
		}
	default:
		return nil, errNoPlan
	}
	for _, name := range names {
		rows = append(rows, planRow{Column: name})
	}
	return rows, nil
}
