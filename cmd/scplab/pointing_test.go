package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"scplab/internal/testkit"
)

// pointingTools are functions for a test to call in a page.
const pointingTools = `
window.chartIn = image => JSON.parse(image.dataset.chart);
window.onScreenAt = (image, [left, top]) => {
	const box = image.getBoundingClientRect(), scale = box.width / chartIn(image).width;
	return {clientX: box.left + left * scale, clientY: box.top + top * scale};
};
window.told = () => {
	const box = tip.getBoundingClientRect(), page = document.documentElement;
	return tip.hidden || box.left < -1 || box.top < -1 || box.right > page.clientWidth + 1 || box.bottom > page.clientHeight + 1 ? "" : tip.innerText + "\n";
};
window.point = (image, place) => (image.dispatchEvent(new PointerEvent("pointermove", {bubbles: true, ...onScreenAt(image, place)})), told());
window.press = (image, key) => (image.dispatchEvent(new KeyboardEvent("keydown", {bubbles: true, key})), told());
window.names = (text, series, k) => text.includes(series.label + "\n") &&
	series.values[k].split("\t").every((value, n) => !value || text.includes(series.fields[n] + ": " + value + "\n"));

// faults points at every spot of every plot, even one beneath another, and walks to it with the keys.
window.faults = () => [...document.querySelectorAll("[data-chart]")].filter(image => image.clientWidth).flatMap(image => {
	const found = [], {series: all, width} = chartIn(image);
	image.scrollIntoView();
	for (const series of all) {
		const check = (how, text, k) => names(text, series, k) || found.push([image.alt, how, series.label, series.values[k], text].join(" | "));
		const keys = ["ArrowDown", "Home"].map(key => press(image, key));
		series.places.forEach((place, k) => {
			check("keys", k ? press(image, "ArrowRight") : keys[1], k);
			if (/generation: \d+\./.test(told())) found.push(told());
			const [left, top] = place, [right, bottom] = place.slice(-2), middle = [(left + right) / 2, (top + bottom) / 2];
			const text = point(image, middle), near = other => other && Math.hypot(other[0] - middle[0], other[1] - middle[1]) < 1.5;
			const crowded = series.shape === "line" && (near(series.places[k - 1]?.slice(-2)) || near(series.places[k + 1]));
			if (series.shape === "rows") [0.3, 0.6, 0.95].forEach(share => check("row", point(image, [share * width, top + 1]), k));
			else if (!text.includes(crowded ? series.label : " more\n")) check("pointer", text, k);
			if (series.shape === "line" && right - left > 9) [left + 3, right - 3].forEach(x => check("step", point(image, [x, top]), k));
		});
		press(image, "Home");
		check("End", press(image, "End"), series.places.length - 1);
	}
	return found;
}).slice(0, 5);
`

// checkPointing goes over all plots of a page, which must be in just these sections.
func (b *browser) checkPointing(address, sections string) {
	b.Helper()
	b.open(address)
	b.value(pointingTools)
	if got := b.value(`[...document.querySelectorAll("section:has(figure)")].map(section => section.id).sort().join(" ")`); got != `"`+sections+`"` {
		b.Errorf("%s has figures in %s", address, got)
	}
	b.await(`[...document.images].every(image => image.complete)`)
	if got := b.value("faults()"); got != "[]" {
		b.Errorf("at %s: %s", address, got)
	}
}

func TestPointingNamesWhatIsDrawn(t *testing.T) {
	testkit.Slow(t)
	t.Parallel()
	b, f := newBrowser(t), newFolder(t)
	long := strings.Repeat("long_", 20)
	must(t, os.WriteFile(f.file("dear.csv"), []byte("set,element,cost\na,x,1234010\na,y,1234010\nb,z,557.44\nc,y,2000000\nc,z,2000000\n"), 0o644))
	must(t, os.WriteFile(f.file("towns.csv"), []byte("name,x,y\n<i>Ash</i>,0,0\nElm,1,0\nFir,2,0\nOak,9,9\n"+long+",9,8\nYew,0,9\n"), 0o644))
	f.run("run demo --solver aco --population 2 --generations 40 --gene ants=1:2 --gene iterations=1 --study s --label " + long)
	f.run("run demo --solver aco --mode single --gene ants=2 --gene iterations=5 --seed 1-3 --study s")
	f.run("run dear.csv --solver aco,ss --population 2 --generations 1 --gene iterations=1 --gene solutions=30 --seed 1-2 --study s")
	f.run("run towns.csv --radius 1.5 --max-sets 1-3 --study towns")
	f.run("run demo --population 2 --generations 2 --study bound")
	f.run("tune --solver aco --gene ants=1:3 --gene iterations=1 --train demo --runs 24 --study raced")
	home := f.serve()
	b.resize(390)
	b.checkPointing(home+"/race/1", "course importance narrowing")
	b.checkPointing(home+"/study?study=towns", "map tradeoff")
	b.checkPointing(home+"/experiment/1", "course genes")
	b.await(`!document.querySelector("#genes img[alt$=iterations]") && chartIn(document.querySelector("#genes img")).series[0].places.length === 40`)

	// A cost is not rounded.
	b.checkPointing(home+"/study?study=s&more=yes", "box convergence diversity time-to-target")
	b.await(`{
		const image = document.querySelector("#box img[alt*=dear]");
		image.scrollIntoView();
		point(image, chartIn(image).series[1].places[0]).includes("final cost: 1234567.44\n");
	}`)

	// A bound is named beside the cost that meets it.
	b.open(home + "/experiment/" + f.column("experiment", "status --study bound")[0])
	b.value(pointingTools)
	b.await(`{
		const image = document.querySelector("#course img"), bound = chartIn(image).series[1];
		image.scrollIntoView();
		names(point(image, bound.places.at(-1).slice(-2)), bound, bound.places.length - 1) && told().includes("best cost\n");
	}`)

	// A run that is proven at once has no plot of genes. A finger names a site of its map, and the name stays when it lifts.
	b.open(home + "/experiment/" + f.column("experiment", "status --study towns")[0])
	b.value(pointingTools)
	b.await(`!document.querySelector("#genes") && [...document.images].every(image => image.complete)`)
	finger := b.value(`{
		const image = [...document.querySelectorAll("#map img")].find(image => image.clientWidth);
		image.scrollIntoView();
		const {clientX, clientY} = onScreenAt(image, chartIn(image).series[0].places[0]);
		[{x: clientX, y: clientY}];
	}`)
	b.call("Input.dispatchTouchEvent", `{"type": "touchStart", "touchPoints": %s}`, finger)
	b.call("Input.dispatchTouchEvent", `{"type": "touchEnd", "touchPoints": []}`)
	b.await(fmt.Sprintf(`document.activeElement.matches(".small") && told().includes(%q)`, "site: Elm\n"))
}
