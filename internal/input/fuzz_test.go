package input_test

import (
	"bytes"
	"slices"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

// flagged has the options that send a file other ways through the readers.
var flagged = []input.Options{
	{}, {Transpose: true}, {Radius: "8"}, {Radius: "8", Ignore: []string{"need"}, SkipUncoverable: true},
	{SetColumn: "1", ElementColumn: "2"}, {Problem: "hitting-set"}, {Problem: "vertex-cover"}, {Problem: "dominating-set"},
}

// FuzzParse tries detection, and each reader by name. Whatever is accepted must survive a round trip.
func FuzzParse(f *testing.F) {
	layouts := append(input.Layouts(), "")
	for _, group := range []map[string]string{inputtest.Samples, inputtest.UnicostSamples} {
		for layout, text := range group {
			f.Add([]byte(text), uint8(slices.Index(layouts, layout)), uint8(0))
			for k := range flagged {
				f.Add([]byte(text), uint8(len(layouts)-1), uint8(k))
			}
		}
	}
	f.Add([]byte(inputtest.Gzipped(inputtest.Samples["rail"])), uint8(len(layouts)-1), uint8(0))
	f.Add([]byte(inputtest.Workbook(f, inputtest.Samples["dense"])), uint8(len(layouts)-1), uint8(0))
	f.Add([]byte("town,P,Q,need,weight\ncost,2,3,,\nu,3,12,1,400\nv,6,7,1,90\nw,14,5,1,25\n"), uint8(len(layouts)-1), uint8(2))
	f.Add([]byte("site,town,km,rent,need\nP,u,3,20,1\nP,v,6,20,1\nQ,v,7,35,1\n"), uint8(len(layouts)-1), uint8(3))
	f.Fuzz(func(t *testing.T, data []byte, layout, flags uint8) {
		options := flagged[int(flags)%len(flagged)]
		options.Layout = layouts[int(layout)%len(layouts)]
		file, err := input.Parse("f", slices.Clone(data), options)
		if err != nil {
			return
		}
		if in := file.Instance; file.ColumnNames != nil && len(file.ColumnNames) != in.Columns() || file.RowNames != nil && len(file.RowNames) != in.Rows() {
			t.Fatalf("%d and %d names for %d rows and %d columns", len(file.RowNames), len(file.ColumnNames), in.Rows(), in.Columns())
		}
		var text bytes.Buffer
		write, _ := input.Writer("lp")
		_ = write(&text, file)
		if again, err := input.Parse("f", text.Bytes(), input.Options{}); err != nil || again.Instance.Hash() != file.Instance.Hash() {
			t.Fatalf("its LP is another problem (%v):\n%s", err, text.Bytes())
		}
	})
}
