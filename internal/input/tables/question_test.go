package tables_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func lines(text string) string { return strings.ReplaceAll(text, " / ", "\n") + "\n" }

func TestWhatMayChangeTheQuestionStopsTheRun(t *testing.T) {
	near, unit := input.Options{Radius: "8"}, input.Options{Unicost: true}
	for _, c := range []struct {
		text, heading string
		options       input.Options
	}{
		{"Slot,A,B,C,Staff needed / am,x,,,4 / noon,x,x,,7 / pm,,x,x,5", "Staff needed", input.Options{}},
		{"Slot,A,B,C,Staff needed / am,x,,,4 / noon,x,x,,7 / pm,,x,x,5", "Staff needed", unit},
		{"Shift,Mo,Tu,We,Cost / A,1,1,0,5 / B,0,1,1,7 / C,1,0,1,6 / Required,3,4,2,", "Required", input.Options{}},
		{"Day,S1,S2,S3,Nurses / Mo,1,1,0,3 / Tu,0,1,1,4 / We,1,0,1,2", "Nurses", input.Options{}},
		{",S1,S2,S3,b / r1,1,1,0,2 / r2,0,1,1,1 / r3,1,0,1,1", "b", input.Options{}},
		{"leg,P,Q,R,sense / u,1,0,1,= / v,1,1,0,>= / w,0,1,1,=", "sense", input.Options{}},
		{"town,P,Q,R,units_required / u,3,7,20,2 / v,6,7,15,1 / w,14,5,7,1", "units_required", near},
		{"shift,period,cost,demand / E,u,9,4 / E,v,9,7 / M,v,8,7", "demand", input.Options{}},
		{"set,element,cost,budget / A,u,2,9 / A,v,2,9 / B,v,3,9", "budget", input.Options{}},
		{"set,element,quantity / A,u,2.5 / A,v,1 / B,v,3", "quantity", unit},
	} {
		_, err := input.Parse("f", []byte(lines(c.text)), c.options)
		if err == nil || !strings.Contains(err.Error(), strconv.Quote(c.heading)) || !strings.Contains(err.Error(), "give --ignore-column") || strings.Contains(err.Error(), "--cost-column") {
			t.Errorf("%s: %v", c.text, err)
		}
		c.options.Ignore = []string{strings.ToUpper(c.heading)}
		if file := inputtest.Parse(t, lines(c.text), c.options); slices.Contains(slices.Concat(file.RowNames, file.ColumnNames), c.heading) {
			t.Errorf("%s: it is still read", c.heading)
		}
	}
}

func TestWhatCannotIsLeftOut(t *testing.T) {
	const want = "1:[0 1] 1:[1 2]"
	for text, radius := range map[string]string{
		"town,P,Q,weight / u,3,12,400 / v,6,7,90 / w,14,5,250":                   "8",
		"town,P,Q,demand / u,3,12,400 / v,6,7,90 / w,14,5,250":                   "8",
		",P,Q / Demand 1,3,12 / Demand 2,6,7 / Demand 3,14,5":                    "8",
		"town,P,Q,weight / u,1,0,400 / v,1,1,90 / w,0,1,250":                     "",
		"town,P,Q,people / u,1,0,400 / v,1,1,90 / w,0,1,250":                     "",
		"Slot,P,Q,Staff needed / u,x,,1 / v,x,x,1 / w,,x,1":                      "",
		"site,town,weight / P,u,40 / P,v,60 / Q,v,60 / Q,w,10":                   "",
		"site,town,need / P,u,1 / P,v,1 / Q,v,1 / Q,w,1":                         "",
		"test,requirement / 1,1 / 1,2 / 2,2 / 2,3":                               "",
		"demand_id,demand,site_id,km / 7,85,0,3 / 8,42,0,4 / 8,42,1,4 / 9,6,1,2": "8",
	} {
		if file := inputtest.Parse(t, lines(text), input.Options{Radius: radius}); inputtest.Describe(file) != want {
			t.Errorf("%s: %s, %q", text, inputtest.Describe(file), file.Notes)
		}
	}
}

func TestNumbersAreNotCostsAgainstAHeading(t *testing.T) {
	for _, text := range []string{
		"Town,A,B,C,Goal / u,1,1,0,3 / v,0,1,1,4 / w,1,0,1,2",
		",A,B,C,Goal / Mon,1,1,0,3 / Tue,0,1,1,4 / Wed,1,0,1,2",
		"Shift,u,v,w / A,1,1,0 / B,0,1,1 / C,1,0,1 / Goal,3,4,2",
		"shift,period,Goal / A,u,2 / A,v,3 / B,v,3 / B,w,1 / C,w,1",
	} {
		if _, err := input.Parse("f", []byte(lines(text)), input.Options{}); err == nil || !strings.Contains(err.Error(), "--ignore-column Goal") || strings.Count(err.Error(), "give --") != 2 {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestPointsAreNoDistances(t *testing.T) {
	for _, text := range []string{"name,x,y / u,10,20 / v,12,25 / w,90,3", "id,POINT_X,POINT_Y,pop,zone,code / 1,10.5,20,300,5,3 / 2,12.5,25,200,7,3 / 3,90,3,100,9,1"} {
		if file := inputtest.Parse(t, lines(text), input.Options{Radius: "30"}); file.Layout != "xy" {
			t.Errorf("%s: read as %s", text, file.Layout)
		}
	}
}

func TestAHittingSetChoosesAmongTheMembers(t *testing.T) {
	for _, text := range []string{`set,elements / A,"1,2" / B,"2,3"`, "set,p,q,r / A,1,1,0 / B,0,1,1"} {
		if file := inputtest.Parse(t, lines(text), input.Options{Problem: "hitting-set"}); inputtest.Describe(file) != "1:[0] 1:[0 1] 1:[1]" {
			t.Errorf("%s: %s", text, inputtest.Describe(file))
		}
	}
}
