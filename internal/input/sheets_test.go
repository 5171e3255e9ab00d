package input_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

// plan is a workbook with notes, a hidden draft, pairs with merged and formatted names, and costs.
func plan(t *testing.T, edit func(*excelize.File) error) []byte {
	book := excelize.NewFile()
	check := func(errs ...error) {
		if err := errors.Join(errs...); err != nil {
			t.Fatal(err)
		}
	}
	fill := func(name string, rows ...[]any) {
		_, err := book.NewSheet(name)
		for k, row := range rows {
			check(err, book.SetSheetRow(name, fmt.Sprint("A", k+1), &row))
		}
	}
	day := func(d int) time.Time { return time.Date(2025, 3, d, 0, 0, 0, 0, time.UTC) }
	fill("Sheet1", []any{"Spring rota"}, []any{"Made by", "the office"})
	fill("Draft", []any{"set", "element"}, []any{"z", "z"})
	fill("Rota", []any{"set", "element"}, []any{7, day(1)}, []any{nil, day(2)}, []any{12, day(2)}, []any{nil, day(3)})
	fill("Crews", []any{"crew", "base", "wage"}, []any{"012", "north", 4.256}, []any{"007", "south", 2.5}, []any{"Total", nil, 6.756})
	padded, err := book.NewStyle(&excelize.Style{CustomNumFmt: new("000")})
	check(err, book.SetCellStyle("Rota", "A2", "A5", padded), book.SetCellStyle("Crews", "C2", "C3", padded),
		book.MergeCell("Rota", "A2", "A3"), book.MergeCell("Rota", "A4", "A5"), book.SetSheetVisible("Draft", false), edit(book))
	data, err := book.WriteToBuffer()
	check(err)
	return data.Bytes()
}

func TestWorkbookOfSeveralSheets(t *testing.T) {
	data := string(plan(t, func(*excelize.File) error { return nil }))
	file := inputtest.Parse(t, data, input.Options{})
	if got := fmt.Sprint(inputtest.Describe(file), file.ColumnNames, file.RowNames); got != "2.5:[0 1] 4.256:[1 2][007 012] [2025-03-01 2025-03-02 2025-03-03]" {
		t.Errorf("%s: %q", got, file.Notes)
	}
	if file := inputtest.Parse(t, data, input.Options{Sheet: "draft", Unicost: true}); inputtest.Describe(file) != "1:[0]" {
		t.Errorf("--sheet gave %s", inputtest.Describe(file))
	}
}

func TestWorkbookRefusalsNameTheCell(t *testing.T) {
	for cause, edit := range map[string]func(*excelize.File) error{
		"B3 holds the error #REF!": func(book *excelize.File) error { return book.SetCellValue("Rota", "B3", "#REF!") },
		`no cost for set "late"`:   func(book *excelize.File) error { return book.SetCellValue("Rota", "A4", "late") },
	} {
		if _, err := input.Parse("f", plan(t, edit), input.Options{}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("the error lacks %q: %v", cause, err)
		}
	}
}

// sheetOf is a workbook of one sheet with the given rows of XML. Its styles are, from 1: h:mm:ss, [h]:mm, mm:ss, "S-"000 and a date.
func sheetOf(t *testing.T, rows string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="&quot;S-&quot;000"/></numFmts>` +
			`<cellXfs><xf/><xf numFmtId="21"/><xf numFmtId="164"/><xf numFmtId="45"/><xf numFmtId="165"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		"xl/s.xml": `<?xml version="1.0"?><x:worksheet><!-- a > b --><x:cols><x:col min="9" max="9" hidden="1"/></x:cols><x:sheetData>` + rows + `</x:sheetData></x:worksheet>`,
	} {
		part, _ := archive.Create(name)
		_, _ = part.Write([]byte(content))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// rowOf writes words as text, and "1@0.5" as the number 0.5 in style 1.
func rowOf(attributes, cells string) string {
	row := "<x:row " + attributes + ">"
	for cell := range strings.SplitSeq(cells, ",") {
		if style, value, ok := strings.Cut(cell, "@"); ok {
			row += fmt.Sprintf(`<x:c s='%s'><x:v>%s</x:v></x:c>`, style, value)
		} else {
			row += `<x:c t="inlineStr"><x:is><x:r><x:t>` + cell + `</x:t></x:r><x:rPh><x:t>guide</x:t></x:rPh></x:is></x:c>`
		}
	}
	return row + "</x:row>"
}

func TestASheetIsReadAsItIsSeen(t *testing.T) {
	for name, c := range map[string]struct{ rows, radius, want, note string }{
		"a float's noise":   {"depot,town,km A,x,0@1.1000000000000001 A,y,0@1.1000000000000003 B,y,0@1.1000001", "1.1", "1:[0 1] 1:[][A B] [x y]", ""},
		"times in pairs":    {"depot,town,time A,x,1@0.020833333333333332 A,y,1@0.0347222 B,y,3@0.0005 B,x,2@1.01", "30", "1:[0] 1:[1][A B] [x y]", "h:mm"},
		"times in a matrix": {"town,A,B x,1@0.020833333333333332,1@0.0347222 y,2@1.01,1@0.01", "0:30", "1:[0] 1:[1][A B] [x y]", "h:mm"},
		"times as costs":    {"set,element,duration a,x,1@0.0347222 b,x,3@0.00034722", "", "50:[0] 0.5:[0][a b] [x]", "minutes"},
		"times as names":    {"set,element 4@7,1@0.29166666 4@1234,5@45717 R&amp;D_x0021_,5@45717", "", "1:[1] 1:[0] 1:[1][R&D! S-007 S-1234] [07:00 2025-03-01]", ""},
		"a filtered row":    {"set,element A,x !Closed,x", "", "1:[0] 1:[0][A Closed] [x]", "hidden or filtered out are read like the others (3)"},
	} {
		rows := ""
		for line := range strings.FieldsSeq(c.rows) {
			line, hidden := strings.CutPrefix(line, "!")
			rows += rowOf(fmt.Sprintf(`note="a>b" hidden="%t"`, hidden), line)
		}
		file := inputtest.Parse(t, sheetOf(t, rows), input.Options{Radius: c.radius})
		notes := strings.Join(file.Notes, "\n")
		if got := fmt.Sprint(inputtest.Describe(file), file.ColumnNames, file.RowNames); got != c.want || !strings.Contains(notes, c.note) || strings.Contains(notes, "columns that are hidden") {
			t.Errorf("%s: %s\n%s", name, got, notes)
		}
	}
}

func TestReadingAWorkbookCanBeCutShort(t *testing.T) {
	path, cause := filepath.Join(t.TempDir(), "long.xlsx"), errors.New("time is up")
	if err := os.WriteFile(path, []byte(sheetOf(t, strings.Repeat(rowOf("", "set,element"), 1000))), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	if _, err := input.Read(ctx, path, input.Options{}); !errors.Is(err, cause) || strings.Contains(err.Error(), "damaged") {
		t.Error(err)
	}
}

func TestOtherZipArchivesAreNamed(t *testing.T) {
	for part, cause := range map[string]string{"content.xml": ".ods", "word/document.xml": "Word", "xl/workbook.bin": ".xlsb", "data.csv": "unpack it"} {
		var data bytes.Buffer
		archive := zip.NewWriter(&data)
		_, err := archive.Create(part)
		if err := errors.Join(err, archive.Close()); err != nil {
			t.Fatal(err)
		}
		inputtest.CheckRefusals(t, map[string]inputtest.Refusal{part: {Text: data.String(), Cause: cause}})
	}
}
