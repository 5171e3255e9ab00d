package input_test

import (
	"fmt"
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
	"scplab/internal/input/picks"
	"scplab/internal/input/traces"
)

// expect checks a result, or else the error, for some words.
func expect(t *testing.T, text, want, got string, err error) {
	t.Helper()
	if cause, refused := strings.CutPrefix(want, "!"); refused != (err != nil) || refused && !strings.Contains(err.Error(), cause) || !refused && got != want {
		t.Errorf("%q gives %s, %v; want %s", text, got, err, want)
	}
}

func TestAColumnThatMarksTheCandidatesStopsTheRun(t *testing.T) {
	points := func(heading string, cells ...string) string {
		return fmt.Sprintf("name,x,y,%s\nA,0,0,%s\nB,1,0,%s\nC,2,0,%s\n", heading, cells[0], cells[1], cells[2])
	}
	const stops, all = "!may say which points can be chosen", "A:1 B:1 C:1"
	checkAll(t, []asking{
		{text: points("type", "depot", "customer", "customer"), flags: "radius=1", want: stops},
		{text: points("is_candidate", "1", "0", "1"), flags: "radius=1", want: stops},
		{text: points("Existing", "TRUE", "", ""), flags: "radius=1", want: "!give --ignore-column Existing"},
		{text: points("type", "depot", "customer", "customer"), flags: "radius=1 ignore-column=type", want: all},
		{text: points("type", "town", "village", "town"), flags: "radius=1", want: all},
		{text: points("candidate", "yes", "yes", "yes"), flags: "radius=1", want: all},
		{text: points("coastal", "yes", "no", "no"), flags: "radius=1", want: all},
		{text: "name,x,y,pop,pop\nA,0,0,1,2\n", flags: "radius=1 weight-column=pop", want: "!columns 4 and 5 both have that heading"},
	})
}

func TestUnreadNumbersOfTheElementsAreNamed(t *testing.T) {
	asking{text: shifts, flags: "need-column=need", elements: "element,need,max\nam,1,1\nnoon,2,3\npm,1,2\n", want: `am:1 noon:2 pm:1 | play no part: "max"`}.check(t)
}

func TestAListsCostsAreNotReadAsItsElements(t *testing.T) {
	for _, text := range []string{
		"A,₹5,x,y\nB,₹4,y,z,w\nC,₹3,x,z\n",
		"A,5 EUR,x,y\nB,4 EUR,y,z,w\nC,3 EUR,x,z\n",
		"A: x, y (cost 5)\nB: y, z, w (cost 4)\nC: x, z (cost 3)\n",
		"A: 5 | x, y\nB: 4 | y, z, w\nC: 3 | x, z\n",
		"A: x, y\nB: y, z, w\nC: x, z\ncosts: 5, 4, 3\n",
		`[("A", ["x", "y"], 5), ("B", ["y", "z", "w"], 4), ("C", ["x", "z"], 3)]`,
	} {
		expect(t, text, "5:[1 2] 4:[0 2 3] 3:[1 3]", inputtest.Describe(inputtest.Parse(t, text, input.Options{})), nil)
	}
	even := "A: x, y (cost 1,200)\nB: y, z (cost 950)\nC: x, z (cost 800)\n"
	expect(t, even, "1200:[0 1] 950:[1 2] 800:[0 2]", inputtest.Describe(inputtest.Parse(t, even, input.Options{})), nil)
	for _, text := range []string{"A: 1, 2 (cost 1200,5)\nB: 2, 3 (cost 2,5)\n", "A: 1, 2 cost 1,200.50\nB: 2, 3 cost 2.50\n"} {
		expect(t, text, "1200.5:[0 1] 2.5:[1 2]", inputtest.Describe(inputtest.Parse(t, text, input.Options{})), nil)
	}
}

func TestAPlanHasOnlyTheSetsThatItChooses(t *testing.T) {
	for text, want := range map[string]string{
		"column,cost,chosen\nA,1,1\nB,3,0\n":            "[0]",
		"Site;Chosen;Copies\nA;no;1\nB;yes;2,0\n":       "[1 1]",
		"Shift;Copies\nA;2\nB;0\n":                      "[0 0]",
		"Our plan,\nStation name,Chosen\nA,no\nB,yes\n": "[1]",
		"Depot\nB\n":                                    "[1]",
		"Our plan\n\nDepot\nB\n":                        "[1]",
		"A\nDepot\nB\n":                                 "[0 1]",
		"Shift;People\nA;2\n":                           "!not those of a plan",
		"Our plan,\nStation,Notes\nA,shut\n":            "!not those of a plan",
		"set,copies\nA,2E+00\n":                         "[0 0]",
		"set,chosen\nA,x\nB,\n":                         "!write yes or no",
		"set;copies\nA;1.000\n":                         "!digits alone",
		"site,open\nA,yes\nB,no\n":                      "!not those of a plan",
		`{"features": [{"properties": {"name": "A"}}]}`: `!has the property "chosen"`,
	} {
		var sets []int32
		plan, err := input.ReadPlan(inputtest.Saved(t, "f.csv", text))
		if err == nil {
			sets, _, err = plan.Find(picks.Among{Names: []string{"A", "B"}})
		}
		expect(t, text, want, fmt.Sprint(sets), err)
	}
}

func TestASetThatIsNamedLikeAHeadingStaysInThePlan(t *testing.T) {
	for _, text := range []string{"Hospital\nSchool\n", "Hospital,,\nSchool,,\n", "Hospital,School\n"} {
		var sets []int32
		plan, err := input.ReadPlan(inputtest.Saved(t, "f.csv", text))
		if err == nil {
			sets, _, err = plan.Find(picks.Among{Names: []string{"Hospital", "School"}})
		}
		expect(t, text, "[0 1]", fmt.Sprint(sets), err)
	}
}

func TestTheHourOfAStartIsNoCost(t *testing.T) {
	for _, text := range []string{
		"Shift\tStart\tEnd\tCost\nEarly\t06:00\t14:00\t120\nLate\t14:00\t22:00\t130\nNight\t22:00\t06:00\t170\n",
		"Shift,Start,End\nEarly,6:00,14:00\nLate,14:00,22:00\nNight,22:00,6:00\n",
		"Early 06:00-14:00\nLate 14:00-22:00\n",
	} {
		_, err := input.Read(t.Context(), inputtest.Saved(t, "f.csv", text), input.Options{})
		expect(t, text, "!times of day", "", err)
	}
}

func TestAThousandEvaluationsAreNotReadAsOne(t *testing.T) {
	for text, want := range map[string]string{
		"evaluations;cost\n500;9\n1.000;8\n":           "!thousands separator",
		"evaluations\tcost\n500\t9\n1,000\t8\n":        "!thousands separator",
		"evaluations,cost\n500.000,9\n600.000,8\n":     "600 8",
		"evaluations;cost\n5;n/a\n1.000.000;1.208,5\n": "1e+06 1208.5",
	} {
		got := ""
		trace, err := input.ReadForeignTrace(inputtest.Saved(t, "f.csv", text), traces.Totals{})
		if err == nil {
			got = fmt.Sprint(trace.Lines[1].Evaluations, trace.Lines[1].Cost)
		}
		expect(t, text, want, got, err)
	}
}

func TestADamagedBestKnownCostIsNotTakenForHeadings(t *testing.T) {
	for text, want := range map[string]string{
		"instance,best_known\nmine,about 5\nother,12\n": "!is not a number",
		"best_known,instance\n5,mine\n":                 "map[mine:5]",
	} {
		costs, _, err := input.ReadBestKnown(inputtest.Saved(t, "f.csv", text))
		expect(t, text, want, fmt.Sprint(costs), err)
	}
}
