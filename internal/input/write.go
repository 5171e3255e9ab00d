package input

import (
	"cmp"
	"io"

	"scplab/internal/fault"
	"scplab/internal/input/problem"
)

// Writer returns the function that writes a file's instance in a layout.
func Writer(name string) (func(io.Writer, *File) error, error) {
	var writable []string
	for _, l := range allLayouts() {
		if l.write == nil {
			continue
		}
		if l.name == name {
			return func(w io.Writer, file *File) error {
				if !l.writesAll && !file.Instance.Plain() {
					return fault.Inputf("the layout %s holds only a plain cover, and would lose what %s asks beyond that: write it as lp", name, cmp.Or(file.Name, "the instance"))
				}
				printer := problem.NewPrinter(w, file.Instance.Costs())
				l.write(printer, file)
				return printer.Flush()
			}, nil
		}
		writable = append(writable, l.name)
	}
	return nil, fault.Unknown("layout to write", name, writable)
}
