package tables_test

import (
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

// The matrix of the samples has the rows 1010, 1100 and 0111.
const (
	unitMatrix   = "1:[0 1] 1:[1 2] 1:[0 2] 1:[2]"
	pricedMatrix = "5:[0 1] 3:[1 2] 8:[0 2] 2:[2]"
	// Three places in a row, of which the outer two are out of each other's reach.
	threePlaces = "1:[0 1] 1:[0 1 2] 1:[1 2]"
)

type matrixSample struct {
	text, want, note string
	options          input.Options
}

var within30 = input.Options{Radius: "30"}

var matrixSamples = map[string]matrixSample{
	"x marks":           {text: "Town,a,b,c,d\np,x,,X,\nq,x,x,,\nr,,x,x,x\n", want: unitMatrix},
	"short lines":       {text: "Town,a,b,c,d\np,x,,x\nq,x,x\nr,,x,x,x\n", want: unitMatrix},
	"bare marks":        {text: "x,,x,\nx,x,,\n,x,x,x\n", want: unitMatrix},
	"marks as names":    {text: "n,x,y,s,t\nx,1,0,1,0\ny,1,1,0,0\nz,0,1,1,1\n", want: unitMatrix},
	"ticks":             {text: ";a;b;c;d\np;✓;✗;✓;✗\nq;✓;✓;✗;✗\nr;✗;✓;✓;✓\n", want: unitMatrix, note: "not covered"},
	"German":            {text: "Ort;a;b;c;d\np;WAHR;FALSCH;WAHR;FALSCH\nq;WAHR;WAHR;FALSCH;FALSCH\nr;FALSCH;WAHR;WAHR;WAHR\nKosten;5 €;3 €;8 €;2 €\n", want: pricedMatrix},
	"bare letters":      {text: "Y N Y N\nY Y N N\nN Y Y Y\n", want: unitMatrix},
	"some blanks":       {text: ",a,b,c,d\np,1.0,,1.0,0.0\nq,1,1,0,0\nr,0,1,1,1\n", want: unitMatrix, note: "empty cells"},
	"bits":              {text: "1010\n1100\n0111\n", want: unitMatrix},
	"named bits":        {text: "p: 1010\nq: 1100\nr: 0111\n", want: unitMatrix},
	"sized bits":        {text: "3 4\n5 3 8 2\n1010\n1100\n0111\n", want: pricedMatrix},
	"size":              {text: "# a sample\n3 4\n1 0 1 0\n1 1 0 0\n0 1 1 1\n", want: unitMatrix},
	"size reversed":     {text: "4,3,,\n1,0,1,0\n1,1,0,0\n0,1,1,1\n5,3,8,2\n", want: pricedMatrix},
	"size, unit costs":  {text: "3\n4\n1 1 1 1\n1 0 1 0\n1 1 0 0\n0 1 1 1\n", want: unitMatrix},
	"size, lines' cost": {text: "3 4\n5 3 8 2\n1 1 0\n0 1 1\n1 0 1\n0 0 1\n", want: pricedMatrix},
	"Python":            {text: "A = [\n  [True, False, True, False],  # p\n  [True, True, False, False],\n  [False, True, True, True],\n]\n", want: unitMatrix},
	"NumPy":             {text: "[[1. 0. 1.\n  0.]\n [1. 1. 0.\n  0.]\n [0. 1. 1.\n  1.]]\n", want: unitMatrix},
	"NumPy's repr":      {text: "array([[1, 0, 1, 0],\n       [1, 1, 0, 0],\n       [0, 1, 1, 1]], dtype=int8)\n", want: unitMatrix},
	"MATLAB's source":   {text: "A = [1 0 1 0; 1 1 0 0\n 0 1 1 1];\n", want: unitMatrix},
	"MATLAB":            {text: "A =\n\n Columns 1 through 3\n\n 1 0 1\n 1 1 0\n 0 1 1\n\n Column 4\n\n 0\n 0\n 1\n", want: unitMatrix},
	"R":                 {text: "     [,1] [,2] [,3]\n[1,] 1 0 1\n[2,] 1 1 0\n[3,] 0 1 1\n     [,4]\n[1,] 0\n[2,] 0\n[3,] 1\n", want: unitMatrix},
	"R's rbind":         {text: "A <- rbind(c(1,0,1,0),\n c(1,1,0,0),\n c(0,1,1,1))\n", want: unitMatrix},
	"pandas":            {text: ",0,1,2,3\n0,1,0,1,0\n1,1,1,0,0\n2,0,1,1,1\n", want: unitMatrix},
	"pandas, no index":  {text: "0,1,2,3\n1,0,1,0\n1,1,0,0\n0,1,1,1\n", want: unitMatrix},
	"pandas, printed":   {text: "   0  1  2  3\n0  1  0  1  0\n1  1  1  0  0\n2  0  1  1  1\n", want: unitMatrix},
	"index and names":   {text: ",town,region,a,b,c,d\n0,p,north,1,0,1,0\n1,q,north,1,1,0,0\n2,r,south,0,1,1,1\n", want: unitMatrix, note: "region"},
	"right-hand side":   {text: ",a,b,c,d,,RHS\ncost,5,3,8,2,,\np,1,0,1,0,>=,1\nq,1,1,0,0,>=,1\nr,0,1,1,1,>=,1\n", want: pricedMatrix, note: "RHS"},
	"totals":            {text: "Town,a,b,c,d,Total\np,1,0,1,0,2\nq,1,1,0,0,2\nr,0,1,1,1,3\nTotal,2,2,2,1,7\n", want: unitMatrix, note: "totals"},
	"site numbers":      {text: "Town,105,103,108,102\np,1,0,1,0\nq,1,1,0,0\nr,0,1,1,1\n", want: unitMatrix, note: "--cost-column"},
	"named cost line":   {text: "Rent,5,3,8,2\np,1,0,1,0\nq,1,1,0,0\nr,0,1,1,1\n", want: pricedMatrix, options: input.Options{CostColumn: "rent"}},
	"corner":            {text: "set,p,q,r\na,1,1,0\nb,0,1,1\nc,1,0,1\nd,0,0,1\n", want: unitMatrix, note: "corner"},
	"doubtful corner":   {text: "Depot,a,b,c,d\np,1,0,1,0\nq,1,1,0,0\nr,0,1,1,1\n", want: unitMatrix, note: "warning: read as a matrix in which each line is an element"},
	"towns with rents":  {text: "Town,p,q,r,Rent\na,1,1,0,5\nb,0,1,1,3\nc,1,0,1,8\nd,0,0,1,2\n", want: pricedMatrix, note: "warning: read as a matrix in which each line is a set"},
	"look-alike lines":  {text: "Town,a,b,c,d\nAsh,1,0,1,0\nash,1,1,0,0\nr,0,1,1,1\n", want: unitMatrix, note: "look alike"},
	"corner over names": {text: "Set,a,b,c,d\nCost,5,3,8,2\np,1,0,1,0\nq,1,1,0,0\nr,0,1,1,1\n", want: pricedMatrix},
	"corner by flag":    {text: "Van,p,q,r\na,1,1,0\nb,0,1,1\nc,1,0,1\nd,0,0,1\n", want: unitMatrix, options: input.Options{SetColumn: "van"}},
	"column of amounts": {text: "Van,p,Lease,q,r\na,1,$5,1,0\nb,0,$3,1,1\nc,1,$8,0,1\nd,0,$2,0,1\n", want: pricedMatrix, note: "Lease"},
	"Markdown":          {text: "| Town | a | b | c | d |\n|---|---|---|---|---|\n| p | x | | x | |\n| q | x | x | | |\n| r | | x | x | x |\n", want: unitMatrix},
	"marks, unit costs": {text: "Town,a,b,c,d,Required\n1,x,,x,,1\n2,x,x,,,1\n3,,x,x,x,1\ncost,1,1,1,1,\n", want: unitMatrix},
	"population":        {text: "Town,a,b,c,d,Population\np,1,NA,1,NA,300\nq,1,1,NA,NA,20\nr,NA,1,1,1,75\n", want: unitMatrix, note: "Population"},
	"size and ones":     {text: "3 4\n1 0 1 0 1\n1 1 0 0 1\n0 1 1 1 1\n", want: unitMatrix, note: "right-hand side"},
	"two sets":          {text: "a,b\n3,2\n1,0\n0,1\n1,1\n", want: "3:[0 2] 2:[1 2]"},
	"names last":        {text: "a,b,c,d,Town\nx,,x,,Ash\nx,x,,,Bay\n,x,x,x,Cove\n", want: unitMatrix},
	"remarks":           {text: "Town,a,b,c,d,Remark\nAsh,1,0,1,0,hilly\nBay,1,1,0,0,\nCove,0,1,1,1,by ferry\n", want: unitMatrix, note: "Remark"},
	"costs first":       {text: "5,1,1,0\n3,0,1,1\n8,1,0,1\n2,0,0,1\n", want: pricedMatrix},

	"distances":        {text: "Plan\nTown,a,b,c,d\np,30.000000000000004,30.000000001,2,inf\nq,4,5,NA,\nr,77,1e1,0,9\ncost,5,3,8,2\n", want: pricedMatrix, note: "out of reach", options: within30},
	"decimal commas":   {text: "set;p;q;r;cost\na;1,5;30;30,1;5\nb;40;2;2;3\nc;1;50;1;8\nd;31;31;29,999;2\n", want: pricedMatrix, options: within30},
	"numbered sites":   {text: "Town,101,102,103\np,0,20,40\nq,20,0,20\nr,40,20,0\n", want: threePlaces, options: within30},
	"numbered towns":   {text: "Town,a,b,c\n9,0,20,40\n4,20,0,20\n7,40,20,0\n", want: threePlaces, options: within30},
	"title, no corner": {text: "Travel times in minutes\np q r\np 0 20 40\nq 20 0 20\nr 40 20 0\n", want: threePlaces, options: within30},
	"names, remarks":   {text: "a,Town,b,c,Remark\n0,p,20,40,hilly\n20,q,0,20,\n40,r,20,0,by ferry\n", want: threePlaces, note: "Remark", options: within30},
	"households":       {text: "Town,a,b,c,Households\np,0,20,40,7\nq,20,0,20,300\nr,40,20,0,12\n", want: threePlaces, note: "Households", options: within30},
	"names at left":    {text: "p,0,20,40\nq,20,0,20\nr,40,20,0\n", want: threePlaces, options: within30},
	"names above":      {text: "p,q,r\n0,20,40\n20,0,20\n40,20,0\n", want: threePlaces, options: within30},
	"sized square":     {text: "3\n0 20 40\n20 0 20\n40 20 0\n", want: threePlaces, options: within30},
	"places in a row":  {text: "0 1 2\n1 0 1\n2 1 0\n", want: threePlaces, options: input.Options{Radius: "1"}},
	"pandas' square":   {text: ",0,1,2\n0,0,20,40\n1,20,0,20\n2,40,20,0\n", want: threePlaces, options: within30},
	"NumPy's square":   {text: "[[ 0. 20. 40.]\n [20.  0. 20.]\n [40. 20.  0.]]\n", want: threePlaces, options: within30},
	"lower triangle":   {text: "0\n20 0\n40 20 0\n", want: threePlaces, note: "both ways", options: within30},
	"no diagonal":      {text: "20 40\n20\n", want: threePlaces, note: "itself", options: within30},
	"upper triangle":   {text: ",p,q,r\np,-,20,40\nq,,-,20\nr,,,-\n", want: threePlaces, note: "both ways", options: within30},
}

func TestMatricesAsPeopleWriteThem(t *testing.T) {
	for name, sample := range matrixSamples {
		t.Run(name, func(t *testing.T) {
			for _, text := range []string{sample.text, "\ufeff" + strings.ReplaceAll(sample.text, "\n", "\r\n")} {
				file := inputtest.Parse(t, text, sample.options)
				if got := inputtest.Describe(file); got != sample.want || !strings.Contains(strings.Join(file.Notes, "\n"), sample.note) {
					t.Fatalf("read as %s: %s, with the notes %q", file.Layout, got, file.Notes)
				}
			}
		})
	}
}

func TestDoubtfulMatricesAreRefused(t *testing.T) {
	const square = "Town,a,b,c\np,0,20,40\nq,20,0,20\nr,40,20,0\n"
	for cause, sample := range map[string]matrixSample{
		"give --radius":          {text: square},
		`--radius "30km"`:        {text: square, options: input.Options{Radius: "30km"}},
		`--radius "-1"`:          {text: square, options: input.Options{Radius: "-1"}},
		"--radius means nothing": {text: inputtest.Samples["lp"], options: within30},
		"is negative":            {text: strings.Replace(square, "40", "-1", 1), options: within30},
		"thousands separator":    {text: strings.Replace(square, "40", `"1,200"`, 1), options: within30},
		"expected 3 dist":        {text: strings.TrimSuffix(square, ",0\n"), options: within30},
		"give --ignore-column s": {text: "Town,p,q,r,s\na,1,1,0,5\nb,0,1,1,3\nc,1,0,1,8\nd,0,0,1,2\n"},
		"how often":              {text: "Town,a,b,Demand\np,1,0,2\nq,0,1,1\n"},
		"totals or costs":        {text: "Town,a,b,c\np,1,0,1\nq,1,1,1\nr,1,1,0\nServed,3,2,2\n"},
		"gives the size":         {text: "4 5\n1 0 1 0 1\n1 1 0 0 1\n0 1 1 1 0\n", options: input.Options{Layout: "dense"}},
		`found "x"`:              {text: ",a,b,c\np,1,0,1\nq,0,x,1\n"},
		"savetxt":                {text: "[[1 0 ... 1]\n [0 1 ... 1]]\n"},
		`headed "rent"`:          {text: ",a,b\np,1,0\nq,0,1\n", options: input.Options{CostColumn: "rent"}},
	} {
		if _, err := input.Parse("bad.csv", []byte(sample.text), sample.options); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: the error lacks %q: %v", sample.text, cause, err)
		}
	}
}

func FuzzMatrix(f *testing.F) {
	for _, sample := range matrixSamples {
		f.Add(sample.text, sample.options.Radius, sample.options.SetColumn, sample.options.CostColumn, false)
	}
	f.Fuzz(func(t *testing.T, text, radius, sets, costs string, transpose bool) {
		file, err := input.Parse("fuzz.csv", []byte(text), input.Options{Layout: "dense", Radius: radius, SetColumn: sets, CostColumn: costs, Transpose: transpose})
		if err == nil && file.ColumnNames != nil && len(file.ColumnNames) != len(file.Instance.Costs().Units) {
			t.Errorf("%d names for %d sets", len(file.ColumnNames), len(file.Instance.Costs().Units))
		}
	})
}
