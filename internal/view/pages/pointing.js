// Names what lies under the pointer on a plot, or where the keys have led. figure.Series describes the data.

const tip = document.getElementById("tip");
// In pixels: how near a pointer must come, how near in a row that names itself anyway, and what counts as one place.
const reach = 40, reachInRow = 8, together = 1.5;
const mostOfOneName = 4; // the rest of a heap of dots are only counted
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

// chartOf returns an image's series, with their spots in pixels from its corner.
let lastChart = {};
function chartOf(image) {
	const text = image.dataset.chart, width = image.getBoundingClientRect().width;
	if (text !== lastChart.text || width !== lastChart.width) {
		const chart = JSON.parse(text), series = (chart.series ?? []).map(({label, shape, fields, places, values}) => ({
			shape,
			spots: places.map((place, k) => {
				const pixels = place.map(points => points * width / chart.width);
				const said = values[k].split("\t").flatMap((value, n) => value ? `${fields[n]}: ${value}` : []).join("\n");
				return {label, said, from: pixels.slice(0, 2), to: pixels.slice(-2)};
			}),
		}));
		lastChart = {text, width, series};
	}
	return lastChart.series;
}

// footOn returns the place between from and to that is nearest to another.
function footOn({from, to}, at) {
	const across = to[0] - from[0], down = to[1] - from[1];
	const share = clamp(((at[0] - from[0]) * across + (at[1] - from[1]) * down) / (across ** 2 + down ** 2) || 0, 0, 1);
	return [from[0] + share * across, from[1] + share * down];
}

// spotsNear lists dots and lines within some distance, nearest first. Between two spots, a line stands for the nearer one.
function spotsNear(chart, at, most) {
	const hit = (spot, foot) => ({spot, foot, distance: apart(foot, at)});
	return chart.flatMap(({shape, spots}) => {
		const hits = shape === "rows" ? [] : spots.map(spot => hit(spot, footOn(spot, at)));
		if (shape !== "line") return hits;
		for (let k = 1; k < spots.length; k++) {
			const link = {from: spots[k - 1].to, to: spots[k].from}, foot = footOn(link, at);
			hits.push(hit(spots[apart(foot, link.from) < apart(foot, link.to) ? k - 1 : k], foot));
		}
		return hits.reduce((best, other) => other.distance < best.distance ? other : best);
	}).filter(({distance}) => distance <= most).sort((a, b) => a.distance - b.distance);
}

// withOthers returns a spot, and those of other lines and dots that lie in the same place.
function withOthers(chart, spot, at) {
	const rest = chart.filter(({shape, spots}) => shape !== "line" || !spots.includes(spot));
	return [...new Set([spot, ...spotsNear(rest, at, together).map(hit => hit.spot)])];
}

// showTip names some spots, and rings a place of an image. It stays on the screen, above the ring if that is asked for and fits.
function showTip(image, spots, at, above) {
	const element = (name, ...content) => {
		const made = document.createElement(name);
		made.append(...content);
		return made;
	};
	const {clientWidth, clientHeight} = document.documentElement, box = image.getBoundingClientRect(), gap = above ? 28 : 12;
	const left = box.left + at[0], top = box.top + at[1];
	tip.hidden = false;
	const counts = new Map(), named = spots.filter(({label}) => counts.set(label, 1 + (counts.get(label) ?? 0)).get(label) <= mostOfOneName);
	for (let count = named.length; count > 0; count--) {
		const labels = new Map();
		for (const {said, label} of named.slice(0, count)) labels.set(said, (labels.get(said) ?? new Set()).add(label));
		tip.replaceChildren(...[...labels].map(([said, own]) => element("div", ...[...own].map(label => element("b", label)), said)));
		if (count < spots.length) tip.append(element("div", `and ${spots.length - count} more`));
		if (tip.offsetHeight <= clientHeight) break;
	}
	const over = top - gap - tip.offsetHeight, fitsUnder = top + gap + tip.offsetHeight <= clientHeight;
	const x = clamp(left - tip.offsetWidth / 2, 0, clientWidth - tip.offsetWidth);
	const y = clamp(over >= 0 && above || !fitsUnder ? over : top + gap, 0, clientHeight - tip.offsetHeight);
	tip.style.cssText = `left: ${scrollX + x}px; top: ${scrollY + y}px; --left: ${left - x}px; --top: ${top - y}px`;
}

function pointAt(image, at, byFinger) {
	const chart = chartOf(image);
	const row = chart.find(({shape, spots: [{from, to}]}) => shape === "rows" && from[1] <= at[1] && at[1] <= to[1])?.spots[0];
	const nearest = spotsNear(chart, at, row ? reachInRow : reach).find(({foot}) => !row || row.from[1] <= foot[1] && foot[1] <= row.to[1]);
	if (nearest) showTip(image, withOthers(chart, nearest.spot, nearest.foot).concat(row ?? []), footOn(nearest.spot, nearest.foot), byFinger);
	else if (row) showTip(image, [row], middleOf(row), byFinger);
	else tip.hidden = true;
}
const middleOf = ({from, to}) => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];

// cursor is where the keys have led: an image, and the numbers of a series and of a spot.
let cursor = {};
function showCursor(scroll) {
	const chart = chartOf(cursor.image), {shape, spots} = chart[Math.min(cursor.series, chart.length - 1)];
	const spot = spots[Math.min(cursor.spot, spots.length - 1)], at = middleOf(spot), top = cursor.image.getBoundingClientRect().top + at[1];
	if (scroll) scrollBy(0, top - clamp(top, reach, innerHeight - reach));
	else if (top < 0 || top > innerHeight) return hideTip();
	showTip(cursor.image, shape === "rows" ? [spot] : withOthers(chart, spot, at), at, false);
}

// Left and right walk along a series, and up and down go to another. The first key on a plot starts at an end of its first series.
function moveCursor(image, key, far) {
	const chart = chartOf(image), fresh = cursor.image !== image || cursor.series >= chart.length;
	if (fresh) cursor = {image, series: 0, spot: key === "ArrowLeft" ? Infinity : 0};
	const {spots} = chart[cursor.series], last = spots.length - 1, tenth = Math.ceil(spots.length / 10), step = far ? tenth : 1;
	const along = {ArrowLeft: -step, ArrowRight: step, PageUp: -tenth, PageDown: tenth, Home: -last, End: last}[key];
	cursor.spot = clamp(Math.min(cursor.spot, last) + (fresh && key !== "End" ? 0 : along ?? 0), 0, last);
	if (fresh || along !== undefined) return;
	const [left] = middleOf(spots[cursor.spot]);
	cursor.series = (cursor.series + (key === "ArrowUp" ? chart.length - 1 : 1)) % chart.length;
	const distances = chart[cursor.series].spots.map(({from, to}) => Math.abs(left - clamp(left, from[0], to[0])));
	cursor.spot = distances.indexOf(Math.min(...distances));
}

// renewTip shows the tip again when a live page has redrawn its plot.
let renewTip;
const hideTip = () => { [tip.hidden, renewTip] = [true, null]; };
new MutationObserver(() => renewTip?.()).observe(document.body, {subtree: true, attributeFilter: ["data-chart"]});

for (const type of ["pointermove", "pointerdown"]) {
	addEventListener(type, ({target: image, clientX, clientY, pointerType}) => {
		if (!image.dataset?.chart) return hideTip();
		const box = image.getBoundingClientRect();
		renewTip = () => pointAt(image, [clientX - box.left, clientY - box.top], pointerType === "touch");
		renewTip();
	});
}
addEventListener("keydown", event => {
	const {target: image, key} = event;
	if (key === "Escape") hideTip();
	if (!/^(Arrow|Page|Home$|End$)/.test(key) || event.altKey || event.ctrlKey || event.metaKey || !image.dataset?.chart) return;
	event.preventDefault();
	moveCursor(image, key, event.shiftKey);
	showCursor(true);
	renewTip = showCursor;
});
addEventListener("focusout", () => {
	if (renewTip === showCursor) hideTip(); // a tap moves the focus too, after it has shown its own tip
	cursor = {};
});
for (const type of ["resize", "pointercancel"]) addEventListener(type, hideTip);
