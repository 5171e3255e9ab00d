package numbers

import (
	"fmt"
	"strconv"

	"scplab/internal/input/problem"
)

// WriteOrlib writes the layout that readOrlib reads.
func WriteOrlib(p *problem.Printer, file *problem.Result) {
	in := file.Instance
	p.Line(fmt.Sprint(" ", in.Rows(), " ", in.Columns()))
	for j := range int32(in.Columns()) {
		p.Wrapped(p.Cost(j))
	}
	p.EndLine()
	for i := range int32(in.Rows()) {
		p.Line(" " + strconv.Itoa(len(in.Row(i))))
		for _, j := range in.Row(i) {
			p.Wrapped(strconv.Itoa(int(j) + 1))
		}
		p.EndLine()
	}
}

// WriteRail writes the layout that readRail reads.
func WriteRail(p *problem.Printer, file *problem.Result) {
	in := file.Instance
	p.Line(fmt.Sprint(" ", in.Rows(), " ", in.Columns()))
	for j := range int32(in.Columns()) {
		p.Word(p.Cost(j))
		p.Word(strconv.Itoa(len(in.Column(j))))
		for _, i := range in.Column(j) {
			p.Word(strconv.Itoa(int(i) + 1))
		}
		p.EndLine()
	}
}
