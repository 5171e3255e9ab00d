package tables_test

import (
	"slices"
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

// checkWarning wants a warning with some words or, if there are none, no warning at all.
func checkWarning(t *testing.T, file *input.File, words string) {
	t.Helper()
	warned := slices.ContainsFunc(file.Notes, func(note string) bool { return strings.HasPrefix(note, "warning: ") && strings.Contains(note, words) })
	if warned != (words != "") {
		t.Errorf("wanted the warning %q, got %q", words, file.Notes)
	}
}

func TestListsAreToldFromNames(t *testing.T) {
	const (
		shifts = "shift,cost,covers\na,3,\"Mon, Tue, Wed\"\nb,2,\"Tue, Wed, Thu\"\nc,4,\"Thu, Fri\"\n"
		week   = "Fri|Mon|Thu|Tue|Wed"
		nurses = "Nurse,cost,Days\nCy,150,\"Mon, Tue, Wed, Thu, Fri\"\nAnn,100,"
	)
	for name, c := range map[string]struct{ text, elements, warning string }{
		"plain lists":        {shifts, week, ""},
		"a set twice":        {shifts + "c,4,Mon\n", week, `"c" has several lines, and their lists are joined`},
		"a line twice":       {shifts + "c,4,\"Thu, Fri\"\n", week, "joined"},
		"twice, singular":    {strings.Replace(shifts, "covers", "Day", 1) + "c,4,Mon\n", week, "joined"},
		"twice, with spaces": {"set,elements\na,1 2 3\nb,2 3 4\nc,4 5\nc,1\n", "1|2|3|4|5", "joined"},
		"twice, in brackets": {"set,elements\na,\"[1, 2, 3]\"\nb,\"[2, 4]\"\nb,[1]\n", "1|2|3|4", "joined"},
		"an element twice":   {"Requirement,Tests\np,\"a, b, c\"\nq,\"b, c\"\nr,\"c, a\"\nr,b\n", "p|q|r", "joined"},
		"every set twice":    {"Nurse,cost,Days\na,1,\"Mon, Tue\"\na,1,\"Wed, Thu\"\nb,2,\"Mon, Wed\"\nb,2,\"Tue, Fri\"\n", week, "joined"},
		"twice, in doubt":    {"Depot,Towns\na,\"p, q\"\na,\"r, s\"\nb,\"p, q\"\nb,t\n", "p, q|r, s|t", "give each name"},
		"headed element":     {strings.Replace(shifts, "covers", "element", 1) + "c,4,Mon\n", "Mon|Mon, Tue, Wed|Thu, Fri|Tue, Wed, Thu", "give each name"},
		"people":             {"Depot,Customer\na,\"Smith, John\"\na,\"Smith, Jane\"\nb,\"Doe, John\"\nb,\"Smith, John\"\n", "Doe, John|Smith, Jane|Smith, John", ""},
		"people, plural":     {"Depot,Customers\na,\"Smith, John\"\na,\"Smith, Jane\"\nb,\"Doe, John\"\nc,\"Smith, John\"\n", "Doe, John|Smith, Jane|Smith, John", "one name"},
		"two-word names":     {"Site,Cost,Town\nX,1,New York\nY,2,York\nZ,5,New Haven\nW,5,West Haven\n", "New Haven|New York|West Haven|York", "put commas"},
		"two words, plural":  {"Site,Cost,Towns\nX,1,New York\nY,2,York\nZ,5,New Haven\nW,5,West Haven\n", "Haven|New|West|York", "['name']"},
		"words that move":    {"Worker,Cost,Task\nX,1,Mon Tue Wed\nY,2,Wed Thu\nZ,5,Thu Fri\nW,5,Tue\n", week, ""},
		"and":                {nurses + "\"Mon, Tue and Wed\"\n", week, `"Tue and Wed" is read as several`},
		"comma and":          {nurses + "\"Mon, Tue, and Wed\"\n", week, ""},
		"and in a name":      {"Site,Towns\na,\"Cuba, Trinidad and Tobago\"\nb,\"Cuba, Stoke-on-Trent, All Saints\"\n", "All Saints|Cuba|Stoke-on-Trent|Trinidad and Tobago", ""},
		"ampersands":         {"Site,Towns\na,Ash & Bow\nb,Bow & Cam\nc,\"Ash, Bow & Cam\"\n", "Ash|Ash & Bow|Bow & Cam", `"Ash & Bow", "Bow & Cam"`},
		"a span of days":     {nurses + "Mon-Wed\n", "Fri|Mon|Mon-Wed|Thu|Tue|Wed", `"Mon-Wed" is read as one name`},
		"a missing comma":    {nurses + "Mon Tue\n", "Fri|Mon|Mon Tue|Thu|Tue|Wed", `"Mon Tue" is read as one name`},
		"all":                {nurses + "all\n", week + "|all", `"all" is read as one name`},
		"weekdays":           {nurses + "weekdays\n", week + "|weekdays", `"weekdays" is read as one name`},
		"a list of sets":     {"Ann: Mon-Wed, Thu\nBob: Mon, Wed\n", "Mon|Mon-Wed|Thu|Wed", `"Mon-Wed" is read as one name`},
		"outcomes":           {"test,mutant,status\na,p,KILLED\na,q,SURVIVED\nb,q,KILLED\n", "p|q", `every line counts, whether the column "status" says "KILLED" or "SURVIVED"`},
		"three outcomes":     {"test,mutant,how\na,p,KILLED\na,q,SURVIVED\nb,q,KILLED\nb,p,TIMED_OUT\n", "p|q", "every line counts"},
	} {
		t.Run(name, func(t *testing.T) {
			file := inputtest.Parse(t, c.text, input.Options{})
			if got := strings.Join(slices.Sorted(slices.Values(file.RowNames)), "|"); got != c.elements {
				t.Errorf("the elements are %s", got)
			}
			checkWarning(t, file, c.warning)
		})
	}
}

func TestNumbersThatMayBeNoDistances(t *testing.T) {
	const rents = "Site,Rent,A,B,C\nX,1000,5,30,40\nY,2000,30,7,9\nZ,5000,4,4,4\n"
	const priced, plain = "1000:[0] 2000:[1 2] 5000:[0 1 2]", "1:[0] 1:[1 2] 1:[0 1 2]"
	outlay := strings.Replace(rents, "Rent", "Outlay", 1)
	for name, c := range map[string]struct{ text, setColumn, want, warning string }{
		"rents":          {rents, "Site", priced, ""},
		"rents, no flag": {rents, "", priced, ""},
		"a line of fees": {"Town,X,Y,Z\nFee,1000,2000,5000\nA,5,30,4\nB,30,7,4\nC,40,9,4\n", "", priced, ""},
		"unknown word":   {outlay, "Site", plain, "--cost-column Outlay"},
		"rents in scale": {"Site,Rent,A,B,C\nX,21,5,30,40\nY,22,30,7,9\nZ,25,4,4,4\n", "Site", "21:[0] 22:[1 2] 25:[0 1 2]", ""},
		"small numbers":  {"Town,Stars,P,Q\nA,1,15,300\nB,2,300,15\nC,1,400,200\n", "", "1:[0 1 2] 1:[0] 1:[1]", "out of scale"},
		"only distances": {"Site,A,B,C\nX,5,30,40\nY,30,7,9\nZ,4,4,4\n", "Site", plain, ""},
	} {
		t.Run(name, func(t *testing.T) {
			file := inputtest.Parse(t, c.text, input.Options{Radius: "20", SetColumn: c.setColumn, SkipUncoverable: true})
			if got := inputtest.Describe(file); got != c.want {
				t.Errorf("read as %s", got)
			}
			checkWarning(t, file, c.warning)
		})
	}
	if _, err := input.Parse("f", []byte(outlay), input.Options{Radius: "20", SetColumn: "Site"}); err == nil || !strings.Contains(err.Error(), "--cost-column Outlay") {
		t.Errorf("the error does not name the remedy: %v", err)
	}
}
