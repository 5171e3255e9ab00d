// Sorts a table without leaving the page: a served one by asking for it again, and a saved one by its headings' ranks.

const savedRows = new WeakMap();

function sortSaved(heading) {
	const body = heading.closest("table").tBodies[0], ranks = JSON.parse(heading.dataset.ranks);
	const descending = heading.getAttribute("aria-sort") === "ascending";
	if (!savedRows.has(body)) savedRows.set(body, [...body.rows]);
	const places = ranks.map(rank => rank === 0 ? ranks.length + 1 : descending ? -rank : rank);
	body.append(...[...places.keys()].sort((a, b) => places[a] - places[b]).map(row => savedRows.get(body)[row]));
	for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
	heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
}

addEventListener("click", event => {
	const link = event.target.closest?.("thead a");
	if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
	event.preventDefault();
	if (link.parentNode.dataset.ranks) return sortSaved(link.parentNode);
	history.pushState(null, "", link.href);
	refresh();
});
