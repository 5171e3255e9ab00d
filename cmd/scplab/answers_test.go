package main

import (
	"html"
	"io"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// shown is the text of a page, a report or a download.
type shown struct {
	*testing.T
	name, text string
}

func served(t *testing.T, address string) shown {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	must(t, err)
	answer, err := http.DefaultClient.Do(request)
	must(t, err)
	defer answer.Body.Close()
	body, err := io.ReadAll(answer.Body)
	must(t, err)
	return shown{t, address, string(body)}
}

func reported(t *testing.T, f folder, flags string) shown {
	f.run("report --output report.html " + flags)
	text, err := os.ReadFile(f.file("report.html"))
	must(t, err)
	return shown{t, "report " + flags, string(text)}
}

var sectionID, unread, markup = regexp.MustCompile(`<section id="(?:v\d+-)?([^"]*)"`), regexp.MustCompile(`(?s)<(script|style)>.*?</(script|style)>`), regexp.MustCompile(`(<[^>]*>\s*)+`)

// says wants some phrases in the text, where a bar stands for any markup.
func (s shown) says(phrases ...string) {
	s.Helper()
	text := html.UnescapeString(markup.ReplaceAllString(unread.ReplaceAllString(s.text, ""), "|"))
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			s.Errorf("%s lacks %q:\n%.4000s", s.name, phrase, text)
		}
	}
	if strings.Contains(text, "Nothing to show") || strings.Contains(text, "cannot explain") != slices.ContainsFunc(phrases, func(p string) bool { return strings.Contains(p, "cannot explain") }) {
		s.Errorf("%s has nothing to show, or cannot explain it:\n%.4000s", s.name, text)
	}
}

// begins wants these sections first.
func (s shown) begins(ids string) shown {
	s.Helper()
	var found []string
	for _, match := range sectionID.FindAllStringSubmatch(s.text, -1) {
		found = append(found, match[1])
	}
	if !strings.HasPrefix(strings.Join(found, " ")+" ", ids+" ") {
		s.Errorf("%s has the sections %v, and should begin with %s", s.name, found, ids)
	}
	return s
}

func TestAPlannersPagesLeadWithTheAnswer(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	must(t, os.WriteFile(f.file("farms.csv"), []byte("name,x,y,people\nAsh,0,0,5\nBirch,1,0,7\nCedar,10,0,20\nElm,20,0,3\n"), 0o644))
	const run = "run farms.csv --radius 2 --weight-column people "
	f.run(run + "--max-sets 2 --require Elm --forbid Ash --study one")
	f.run(run + "--max-sets 1-3 --forbid Ash --study range")
	f.run("run farms.csv --radius 2 --ignore-column people --require Ash --study files")
	f.run(run + "--share 50% --study files")
	f.run(run + "--max-sets 1 --seed 1-2 --study seeds")
	f.run("run farms.csv --radius 2 --ignore-column people --solver aco,ss --generations 1 --population 2 --study methods")
	home := f.serve()

	for _, page := range []shown{served(t, home+"/experiment/1"), served(t, home+"/study?study=one"), reported(t, f, "--study one")} {
		page.begins("question answer map cover uncovered").says("at most 2 sets", `must include "Elm", and must not include "Ash"`,
			"covers 23 of a total weight of 35", "It is proven optimal", "The chosen sets: Cedar, Elm (required).", "|Elm|yes|1|", "|Birch|7|Ash|5|")
	}
	served(t, home+"/study?study=one").begins("question answer map cover uncovered experiments settings")
	served(t, home+"/study?study=range&more=yes").begins("question answer map tradeoff steps cover experiments settings").
		says("one of 3 questions", "at most 3 sets", "|proven|Cedar|2|", "|proven|Birch, Cedar|3|")
	served(t, home+"/study?study=files").begins("question answer map answers cover uncovered experiments").says("|proven|Ash (required), Cedar, Elm|5|")
	served(t, home+"/study?study=seeds").begins("question answer map cover uncovered findings").says("|Summary|")
	served(t, home+"/study?study=methods").begins("findings map").says("|Tests|")

	f.run("export db --study one --without-matrices --output bare.db")
	reported(t, f, "--db bare.db").begins("question answer cover").says("Cedar, Elm (required)", "There is no map", "Which elements stay uncovered cannot be told",
		"The sets' costs and counts are left out", "The costs of its covers are left out")
}

func TestALargeCoverKeepsItsCosts(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run("generate --rows 1100 --columns 1000 --density 0.95 --write rail --output large.txt")
	f.run("run large.txt --solver aco --mode single --gene ants=1 --gene iterations=1 --require 7")
	want, home := strings.Split(strings.TrimSpace(f.run("export cover")), "\n"), f.serve()
	for range 2 { // the second time, the server has the instance already
		got := strings.Split(strings.TrimSpace(served(t, home+"/experiment/1?download=cover.csv").text), "\n")
		if !slices.EqualFunc(got, want, strings.HasPrefix) || !slices.ContainsFunc(got, regexp.MustCompile(`^1,[^,]*,7,\d+,7,.*,yes$`).MatchString) {
			t.Errorf("the download is %q, and the export %q", got, want)
		}
	}
}

func TestMemoriesAreToldInWords(t *testing.T) {
	t.Parallel()
	// Between them, these experiments have every kind of record that the release wrote.
	for release, ids := range map[string][]string{"release-1.db": {"1", "3", "5"}, "release-2.db": {"6"}} {
		f := newFolder(t)
		f.copyIn("testdata/"+release, "scplab.db")
		home := f.serve()
		for _, id := range ids {
			served(t, home+"/experiment/"+id).says("The elite: ", ", at a cost of ")
		}
	}
	f := newFolder(t)
	f.oddStudy()
	served(t, f.serve()+"/experiment/1").says(`Trails of pheromone on`, `"`+scriptName+`" (`)
}

func TestWhatIsNoExperimentIsShownToo(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	must(t, os.WriteFile(f.file("paper.csv"), []byte("instance,method,best\ndemo,BGA,777\nunrun,BGA,55\n"), 0o644))
	must(t, os.WriteFile(f.file("runs.csv"), []byte("instance,method,seed,cost\ndemo,GWO,1,888\n"), 0o644))
	f.run("import paper.csv --source Doe")
	home := f.serve()
	served(t, home).says("|demo|BGA [1]|777|", "|unrun|BGA [1]|55|", "Imported from Doe")
	reported(t, f, "").says("|unrun|BGA [1]|55|")

	f.run("tune --solver aco --gene ants=1:3 --gene iterations=1 --train demo --runs 24 --study raced")
	served(t, home).begins("studies published races").says("|Races|raced|100%|1|")

	f.run("import runs.csv --study elsewhere")
	served(t, home).says("|elsewhere|100%|1|", "|raced|100%|1|", "|demo|BGA [1]|777|888|", "|unrun|")
	served(t, home+"/study?study=elsewhere").says("|GWO (imported)|1|888|", "|BGA [1]|777|")
	reported(t, f, "--study elsewhere").says("|GWO (imported)|1|888|", "|BGA [1]|777|")
}
