package input_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/inputtest"
	"scplab/internal/input/source"
)

// asking is a file, its flags as "name=value" between spaces, and a table for --elements.
// want is what inputtest.Asks says or, after "!", words of the refusal. After " | " come words of a note.
type asking struct{ text, flags, elements, want string }

func (c asking) check(t *testing.T) {
	t.Helper()
	var options input.Options
	for word := range strings.FieldsSeq(c.flags) {
		switch name, value, _ := strings.Cut(word, "="); name {
		case "only":
			options.Only = input.Picks("--only", []string{value})
		case "skip-uncoverable":
			options.SkipUncoverable = true
		default:
			options = options.With(source.FlagName(name).Is(value))
		}
	}
	if c.elements != "" {
		options.Elements = filepath.Join(t.TempDir(), "e.csv")
		if err := os.WriteFile(options.Elements, []byte(c.elements), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	file, err := input.Parse("f", []byte(c.text), options)
	want, note, _ := strings.Cut(c.want, " | ")
	if cause, refused := strings.CutPrefix(want, "!"); err != nil {
		if !refused || !fault.IsInput(err) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: %v", c, err)
		}
	} else if got := inputtest.Asks(file); got != want || !strings.Contains(fmt.Sprint(file.Notes), note) {
		t.Errorf("%q: %s, %q", c, got, file.Notes)
	}
}

func checkAll(t *testing.T, cases []asking) {
	t.Helper()
	for _, c := range cases {
		c.check(t)
	}
}

const (
	shifts  = "set,element,cost\nE,am,9\nE,noon,9\nL,noon,8\nL,pm,8\n"
	twoRows = "2 3\n1 2 3\n2 1 2\n2 2 3\n"
)

func TestFlagsOfTheQuestion(t *testing.T) {
	checkAll(t, []asking{
		{shifts, "need=2 copies=any exactly", "", "am:2..2 noon:2..2 pm:2..2 copies[any any]"},
		{shifts, "need=0", "", "am:0 noon:0 pm:0"},
		{shifts, "need=1 copies=3", "", "am:1 noon:1 pm:1"},
		{shifts, "need=1.5", "", "!whole number"},
		{shifts, "need=-1", "", "!whole number"},
		{shifts, "copies=0", "", "!--copies must be any"},
		{shifts, "need=2 need-column=x", "", "!give one of them"},
		{shifts, "exactly share=90", "", "!give one of them"},
		{shifts, "max-sets=1 budget=3", "", "!give one of them"},
		{shifts, "need-column=staff", "", "!--need-column staff: nothing"},
		{shifts, "need-column=cost cost-column=cost", "", "!both name"},
		{shifts + ",night,\n", "max-sets=1", "", "am:1 night:1 noon:1 pm:1 | no set covers 1"},
		{shifts + ",night,\n", "share=50", "", "am:1 night:1 noon:1 pm:1"},
		{"set,element,n\nE,am,2\nL,am,2\n,night,1\n", "need-column=n", "", "!no set covers 1"},
		{"set,element,n\nE,am,2\nL,am,2\n,night,0\n", "need-column=n", "", "am:2 night:0"},
		{shifts + ",night,\n", "share=50 skip-uncoverable", "", "am:1 noon:1 pm:1 | left out 1"},
		{inputtest.Edited("lp", "Binary", "Bounds\n e = 1\nBinary"), "need=2", "", "r1:2 r2:2 r3:2 required[4]"},
		{inputtest.Edited("lp", "b >= 1", "b = 1"), "need=2", "", "r1:2 r2:2..2 r3:2"},
		{inputtest.Edited("lp", "b >= 1", "b = 1"), "max-sets=2", "", "!cannot be asked"},
		{inputtest.Samples["lp"], "max-sets=2", "", "r1:1 r2:1 r3:1"},
		{"set,element,cost\nA,x,0.1234567890123456\nB,y,100.7654321098765\n", "budget=50", "", "x:1 y:1 | the budget is judged on the rounded costs"},
	})
}

func TestListsOfLimits(t *testing.T) {
	for q, want := range map[input.Question]string{
		{MaxSets: "5,1-3, 2"}:          "[{max-sets 1} {max-sets 2} {max-sets 3} {max-sets 5}]",
		{Budget: "7.5,0,1e3"}:          "[{budget 0} {budget 7.5} {budget 1000}]",
		{Share: "95,95%,0.5%,99-100%"}: "[{share 0.5} {share 95} {share 99} {share 100}]",
		{Share: "0.95"}:                "write 95% or 0.95%", {Share: "1"}: "write 100% or 1%", {Share: "101"}: "up to 100",
		{MaxSets: "2.5"}: "whole", {MaxSets: "3-1"}: "whole", {MaxSets: "-1"}: "whole", {MaxSets: "1,,2"}: "whole", {MaxSets: "1-99999"}: "past the limit",
		{Budget: "1,000"}: "thousands", {Budget: "5%"}: "costs", {Budget: "1e30"}: "15 digits",
	} {
		if asked, err := q.Parse(); !strings.Contains(fmt.Sprint(asked.Limits, err), want) {
			t.Errorf("%+v: %v, %v", q, asked.Limits, err)
		}
	}
}

func TestATableOfElements(t *testing.T) {
	const need, all = "need-column=n", "period,n\npm,3\nam,4\nnoon,7\n"
	checkAll(t, []asking{
		{shifts, need, all, "am:4 noon:7 pm:3"},
		{shifts, need, "Staffing plan\nid;n;name\n1;3,0;PM\n2;4;am\n3;7;noon\nTotal;14;\n", "am:4 noon:7 pm:3"},
		{shifts, "need-column=2", all, "am:4 noon:7 pm:3"},
		{shifts, need + " only=pm,am", "period,n\npm,3\nam,4\n", "am:4 pm:3"},
		{shifts, need, "period,n\npm,3\nam,4\n", `!"noon" has no need`},
		{shifts, need, all + "night,1\n", `!only the needs or weights name "night"`},
		{shifts, need, all + "night,0\n", "am:4 noon:7 pm:3 night:0"},
		{shifts, need + " skip-uncoverable", all + "night,1\n", "am:4 noon:7 pm:3"},
		{shifts, "weight-column=n share=50", all + "night,1.5\n", "am:1*4 noon:1*7 pm:1*3 night:1*1.5 | night"},
		{shifts, "weight-column=n", all, "am:1 noon:1 pm:1 | play no part"},
		{shifts, need, all + "am,5\n", "!but \"4\" on line 3"},
		{shifts, need, strings.Replace(all, "7", "2.5", 1), "!whole number"},
		{shifts, need, strings.Replace(all, "7", "-2", 1), "!whole number"},
		{shifts, need, strings.Replace(all, "7", "1.000", 1), "!without a point"},
		{shifts, need, strings.Replace(all, "7", "", 1), `!"noon" has no need`},
		{shifts, "weight-column=n budget=9", strings.Replace(all, "7", "-2", 1), `!the weight "-2" is negative`},
		{shifts, need, "period,n\nx,3\ny,4\nz,7\n", "!none of its columns names"},
		{shifts, "need-column=m", all, `!the headings are "period", "n"`},
		{shifts, "", strings.Replace(all, ",n\n", ",Required\n", 1), "!give --need-column Required"},
		{strings.Replace(shifts, "cost", "weight", 1), "weight-column=weight budget=9", strings.Replace(all, ",n\n", ",weight\n", 1), "am:1*4 noon:1*7 pm:1*3"},
		{twoRows, need + " input-format=orlib", "row,n\n2,1\n1,2\n", "1:2 2:1"},
		{twoRows, need + " input-format=orlib", "row,n\n1,5\n0,2\n", "1:2 2:5"},
		{twoRows, need + " input-format=orlib", "n\n5\n2\n", "1:5 2:2 | in order"},
		{twoRows, need + " input-format=orlib", "town,n\nAsh,5\nBay,2\n", "1:5 2:2 | in order"},
		{"a b\nb c\n", need + " problem=dominating-set", "vertex,n\nc,1\nb,2\na,1\n", "a:1 b:2 c:1"},
	})
}

func TestNeedsAndWeightsInTheFileItself(t *testing.T) {
	const need, worth, sets = "need-column=n", "weight-column=w max-sets=1", `{"sets": {"E": ["am", "noon"], "L": ["noon", "pm"]}, `
	checkAll(t, []asking{
		{"slot,E,L,n\nam,x,,4\nnoon,x,x,7\npm,,x,0\ncost,9,8,\n", need, "", "am:4 noon:7 pm:0"},
		{"slot,n,E,L\nam,1,1,0\nnoon,0,1,1\npm,1,0,1\n", need, "", "am:1 noon:0 pm:1"},
		{",am,noon,pm\nE,1,1,0\nL,0,1,1\nn,4,7,3\n", need, "", "am:4 noon:7 pm:3"},
		{",am,noon,pm,cost\nE,1,1,0,9\nL,0,1,1,8\nn,4,7,3,\n", need, "", "am:4 noon:7 pm:3"},
		{"slot,E,L,n\nam,x,,4\nnoon,x,x,7\npm,,x,2\n", need + " transpose", "", "!a value for each set"},
		{"slot,E,L,n\nam,x,,4\nnoon,x,x,\npm,,x,2\n", need, "", `!"noon" has no need`},
		{"slot,E,L,n\nam,x,,4\nnoon,x,x,7\npm,,x,2\nTotal,2,2,13\n", need, "", "am:4 noon:7 pm:2"},
		{"slot,E,L,sense,rhs\nam,1,0,=,2\nnoon,1,1,=,3\npm,0,1,=,1\n", "", "", "!give --exactly --need-column rhs"},
		{"slot,E,L,sense,rhs\nam,1,0,=,2\nnoon,1,1,=,3\npm,0,1,=,1\n", "exactly need-column=rhs", "", "am:2..2 noon:3..3 pm:1..1"},
		{"slot,E,L,sense\nam,1,0,=\nnoon,1,1,>=\npm,0,1,=\n", "exactly", "", "!may ask that some"},
		{"town,P,Q,w,n\nu,3,9,\"1,200\",2\nv,6,7,90,1\nx,14,15,250,1\n", worth + " radius=8 " + need, "", "u:2*1200 v:1*90 x:1*250"},
		{"town,w,P,Q\nu,40,3,9\nv,9,6,7\nx,25,14,5\n", worth + " radius=8", "", "u:1*40 v:1*9 x:1*25"},
		{"site,u,v,x\nP,3,6,14\nQ,9,7,5\nw,40,9,25\n", worth + " radius=8", "", "u:1*40 v:1*9 x:1*25"},
		{"town,P,Q,weight\nu,3,9,40\nv,6,7,9\nx,14,5,25\n", "weight-column=weight budget=1 radius=8", "", "u:1*40 v:1*9 x:1*25 | every cost 1"},
		{"shift,slot,n\nE,am,4\nE,noon,7\nL,noon,7.0\nL,pm,3\n", need, "", "am:4 noon:7 pm:3"},
		{"a,b,n\nam,E,4\nnoon,E,7\nnoon,L,\npm,L,3\nnoon,M,7\n", need, "", "am:4 noon:7 pm:3"},
		{"set,element,n\nE,am,4\nE,noon,7\nL,noon,6\n", need, "", `!line 4: element "noon" has "6"`},
		{"element,sets,n\nam,E,4\nnoon,\"E,L\",7\n", need, "", "am:4 noon:7"},
		{"site,town,km,w\nP,u,3,40\nP,v,9,5\nQ,u,9,40\nQ,v,12,5\n", worth + " radius=8", "", "u:1*40 v:1*5"},
		{"set,element,budget\nA,u,9\nA,v,9\nB,v,9\n", "budget=9", "", "u:1 v:1 | every cost 1"},
		{sets + `"n": {"pm": 3, "am": 4, "noon": 7}}`, need, "", "am:4 noon:7 pm:3"},
		{sets + `"n": {"pm": 3, "am": null, "noon": 7}}`, need, "", `!"am" has no need`},
		{sets + `"n": {"pm": 3, "am": [4], "noon": 7}}`, need, "", "!a list"},
		{sets + `"n": 2}`, need, "", "am:2 noon:2 pm:2"},
		{sets + `"n": [3, 4, 7]}`, need, "", "!which value is whose"},
		{sets + `"universe": ["pm", "am", "noon"], "n": [3, 4, 7]}`, need, "", "am:4 noon:7 pm:3"},
		{sets + `"w": {"pm": 3, "am": 4, "noon": 7, "night": 1}}`, worth, "", "am:1*4 noon:1*7 pm:1*3 night:1*1 | every cost 1"},
		{sets + `"elements": [{"id": "pm", "n": 3}, {"id": "am", "n": 4}, {"id": "noon", "n": 7}]}`, need, "", "am:4 noon:7 pm:3"},
		{sets + `"slots": {"pm": {"demand": 3}, "am": {"demand": 4}, "noon": {"demand": 7}}}`, "", "", "!give --need-column demand"},
		{sets + `"budget": 11}`, "", "", "!give --budget 11"},
		{sets + `"k": 2}`, "", "", "!give --max-sets 2; if each element needs that many sets, give --need 2"},
		{sets + `"problem": "set partitioning"}`, "", "", "!give --exactly"},
		{sets + `"coverage_target": 0.9}`, "", "", "!give --share 90%"},
		{sets + `"profit": {"pm": 3, "am": 4, "noon": 7}, "budget": 1}`, "", "", "!give --budget 1 --weight-column profit"},
		{triangle + `"b": [2, 1, 2]}`, "need-column=b", "", "1:2 2:1 3:2"},
		{triangle + `"b": [2, 1]}`, "need-column=b", "", "!2 values for 3 elements"},
		{`[{"set": "E", "element": "am", "n": 4}, {"set": "L", "element": "pm", "n": 3}, {"set": "L", "element": "am", "n": 4}]`, need, "", "am:4 pm:3"},
		{`[{"name": "E", "elements": ["am"], "n": 4}, {"name": "L", "elements": ["pm"], "n": 3}]`, need, "", "!belongs to a set"},
		{`[{"name": "am", "by": ["E"], "n": 4}, {"name": "pm", "by": ["E", "L"], "n": 3}]`, need + " transpose", "", "am:4 pm:3"},
		{"A: 1 2\nB: 2 3\ndemand: 2 2 1\n", "need-column=demand", "", "1:2 2:2 3:1"},
	})
}

func TestNeedsOnASecondSheet(t *testing.T) {
	const needs, matrix = "Needs\nperiod,Required\npm,3\nam,4\nnoon,7", "Shifts\nperiod,E,L\nam,1,0\nnoon,1,1\npm,0,1"
	worth := "Worth\nperiod,weight\npm,3\nam,4\nnoon,7"
	checkAll(t, []asking{
		{inputtest.Sheets(t, "Shifts\n"+shifts, needs), "need-column=Required", "", "am:4 noon:7 pm:3"},
		{inputtest.Sheets(t, needs, matrix), "need-column=Required", "", "am:4 noon:7 pm:3"},
		{inputtest.Sheets(t, needs, matrix), "", "", "!give --need-column Required; if that plays no part, give --sheet Shifts"},
		{inputtest.Sheets(t, worth, matrix), "weight-column=weight budget=1", "", "am:1*4 noon:1*7 pm:1*3 | every cost 1"},
		{inputtest.Sheets(t, matrix, needs, "Costs\nshift,cost\nE,9\nL,8"), "need-column=Required", "", "am:4 noon:7 pm:3 | the costs are taken"},
		{inputtest.Sheets(t, matrix, needs, "Old"+needs), "need-column=Required", "", "!any of the sheets"},
	})
}
