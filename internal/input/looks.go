package input

import (
	"bytes"
	"fmt"
)

// look is what a refused file seems to be, and what its user can do next.
type look struct{ what, advice string }

func (l look) refusal() error { return fmt.Errorf("it looks like %s: %s", l.what, l.advice) }

const (
	simplestLayout = `save the data as CSV under the headings set,element,cost, with a line for each pair`
	saveAsWorkbook = "save it as .xlsx or CSV"
	unpackFirst    = "unpack it, and name the file inside"
)

// signatures are the first bytes of the binary files that people mistake for instances.
var signatures = []struct {
	start string
	look
}{
	{"%PDF-", look{"a PDF document", "copy its table into a spreadsheet, and " + saveAsWorkbook}},
	{`{\rtf`, look{"a rich text document", "save it as plain text"}},
	{"\xd0\xcf\x11\xe0", look{"an old .xls workbook, or an Office file with a password", saveAsWorkbook + ", without a password"}},
	{"\x89PNG", look{"a PNG image", simplestLayout}},
	{"\xff\xd8\xff", look{"a JPEG image", simplestLayout}},
	{"SQLite format 3\x00", look{"an SQLite database", "if it holds scplab's results, give it with --db; otherwise " + simplestLayout}},
	{"\x93NUMPY", look{"a NumPy array", "write it as text with numpy.savetxt"}},
	{"MATLAB 5.0 MAT", look{"a MATLAB data file", "write the matrix as text with writematrix"}},
	{"\x89HDF", look{"an HDF5 file", simplestLayout}},
	{"PAR1\x15", look{"a Parquet table", "save it as CSV"}},
	{"\x80\x04\x95", look{"a Python pickle", simplestLayout}},
	{"\x80\x05\x95", look{"a Python pickle", simplestLayout}},
	{"\x7fELF", look{"a compiled program", "name the file of data instead"}},
	{"BZh91AY", look{"a bzip2 archive", unpackFirst}},
	{"\x28\xb5\x2f\xfd", look{"a zstd archive", unpackFirst}},
	{"7z\xbc\xaf", look{"a 7z archive", unpackFirst}},
	{"Rar!\x1a", look{"a RAR archive", unpackFirst}},
	{"version https://git-lfs", look{"a Git LFS pointer, not the file that it stands for", "fetch that with `git lfs pull`"}},
}

// refuseBySignature returns an error if the first bytes show a kind of file that holds no readable problem.
func refuseBySignature(data []byte) error {
	for _, s := range signatures {
		if bytes.HasPrefix(data, []byte(s.start)) {
			return s.refusal()
		}
	}
	if tarMark := 257; len(data) > tarMark && data[tarMark-1] == 0 && bytes.HasPrefix(data[tarMark:], []byte("ustar")) {
		return look{"a tar archive", unpackFirst}.refusal()
	}
	return nil
}
