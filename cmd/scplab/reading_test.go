package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const quickColony = "run --solver aco --population 2 --generations 1 --gene iterations=1 --gene ants=2 "

// barIsAddress is true if Apply would ask for the page that is shown.
const barIsAddress = `(pairs => pairs(new FormData(filters)) === pairs(new URLSearchParams(location.search)))(
	list => [...list].filter(([, value]) => value).sort().join())`

func TestTheFilterBarMatchesThePage(t *testing.T) {
	t.Parallel()
	b, f := newBrowser(t), newFolder(t)
	f.run(quickColony + "--mode tuning,control,fixed --seed 1-2")
	home := f.serve()
	b.open(home + "/study")
	b.value(`document.querySelector("[name=variant]").click(); document.querySelector("[name=mode]").value = "control"`)
	b.follow("#filters button")
	b.shows("#findings", "Only mode control; variant aco control")
	b.value("history.back()")
	b.await(`!location.search && document.readyState === "complete" && ` + barIsAddress)

	for query, scope := range map[string]string{
		"mode=tuning&mode=fixed": "Only mode tuning or fixed: 4 of 6", "instance=de*": "Only instance de*: 6 of 6", "solver=none": "Nothing passes",
	} {
		b.open(home + "/study?" + query)
		b.shows("main", scope)
		b.await(barIsAddress)
	}

	// A bar that the reader has touched keeps their choices, and still gains new ones.
	b.open(home + "/study")
	b.value(`window.ticked = document.querySelector("[name=variant]"); ticked.click(); filters.mode.value = "tuning"`)
	f.run(quickColony + "--mode random --label a-first")
	b.shows("#filters select", "random")
	b.shows("#filters details", "a-first")
	b.await(`filters.mode.value === "tuning" && [...filters.querySelectorAll(":checked[name=variant]")].map(box => box.value).join() === ticked.value`)
}

func TestAReaderKeepsTheirPlace(t *testing.T) {
	t.Parallel()
	b, f := newBrowser(t), newFolder(t)
	f.run(quickColony + "--mode tuning,control --seed 1-4")
	home, server := f.server()
	b.resize(390)
	b.open(home + "/study")
	b.await(`getComputedStyle(document.body).overflowAnchor === "none"`)
	const unmoved = `box.isConnected && box.scrollLeft === 60 && Math.abs(box.getBoundingClientRect().top - was) < 2`
	b.value(`window.box = document.querySelector("#experiments .scroll"); box.scrollIntoView(); box.scrollLeft = 60; window.was = box.getBoundingClientRect().top`)

	b.value(`box.querySelector("a[href*='=seed']").click()`)
	b.await(`location.search.includes("seed") && box.querySelector("[aria-sort]") !== null && ` + unmoved)

	f.run("generate --rows 20 --columns 40 --density 0.2 --output other.txt")
	f.run(quickColony + "other.txt --mode tuning,control,random --seed 1-2") // more sentences, plots and rows above
	b.shows("#findings", "14 of 14")
	b.await(`[...document.images].every(image => image.complete) && ` + unmoved)

	must(t, server.Process.Kill())
	b.await(`connection.textContent !== "" && connection.getBoundingClientRect().top === 0 && scrollY > 0`)
}

func TestAReportSortsAndLinks(t *testing.T) {
	t.Parallel()
	b, f := newBrowser(t), newFolder(t)
	names, text := []string{"rho 0.25", "rho 0.5", "Site 2", "site 16", "Site 115"}, "set,element\n"
	for _, k := range []int{4, 1, 3, 0, 2} {
		text += fmt.Sprintf("%s,town %d\n", names[k], k)
	}
	must(t, os.WriteFile(f.file("sites.csv"), []byte(text), 0o644))
	f.run("run sites.csv --solver lagrange,aco --generations 1")
	const sets = `[...document.querySelector("[id$=cover]").querySelectorAll("td:first-child")].map(cell => cell.textContent).join() === %q`
	b.open(f.serve() + "/experiment/1?sort-cover=column")
	b.await(fmt.Sprintf(sets, strings.Join(names, ",")))

	f.run("report --solver aco --output part.html")
	b.open("file://" + filepath.ToSlash(f.file("part.html")))
	b.shows("h1", "(filtered)")
	b.shows("#v1-question", "Only solver aco: 1 of 2 experiments")
	b.value(`window.heading = document.querySelector("[id$=cover] th a"); heading.click()`)
	b.await(fmt.Sprintf(sets, strings.Join(names, ",")))
	b.value(`heading.click()`)
	b.await(`document.querySelector("[id$=cover] td").textContent === "Site 115"`)
	b.await(`[...document.querySelectorAll("a:not([download])")].every(link => document.getElementById(link.getAttribute("href").slice(1)))`)
	b.await(`document.querySelector(document.querySelector("[id$=instances] td.number a").hash + " h1").textContent.startsWith("Experiment 2")`)

	for _, line := range []string{"report -o r.pdf", "report -o r.csv", "status -o r.pdf"} {
		if code := exitCode(f.command(line).Run()); code != 2 {
			t.Errorf("scplab %s exited with %d", line, code)
		}
	}
}
