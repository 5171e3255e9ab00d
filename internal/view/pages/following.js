// Keeps a served page up to date, and its reader in their place.

const keyOf = node => node?.id || node?.dataset?.key;

// morph changes only what differs, so that the focus, a selection, ticks and open details stay as the reader left them.
// Nodes with a key keep their order, and the others are matched by position.
function morph(old, fresh) {
	if (old.nodeName !== fresh.nodeName) return old.replaceWith(fresh);
	if (old.isEqualNode(fresh)) return;
	if (old.nodeType !== Node.ELEMENT_NODE) return void (old.nodeValue = fresh.nodeValue);
	for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
		const value = fresh.getAttribute(name);
		if (name === "open" || value === old.getAttribute(name)) continue;
		if (value === null) old.removeAttribute(name);
		else old.setAttribute(name, value);
	}
	const wanted = [...fresh.childNodes], keys = new Set(wanted.map(keyOf)), twins = new Map();
	for (const child of [...old.children].filter(keyOf)) {
		if (keys.has(keyOf(child))) twins.set(keyOf(child), child);
		else child.remove();
	}
	let at = old.firstChild;
	const dropUntil = end => {
		while (at && at !== end) {
			const passed = at;
			at = at.nextSibling;
			passed.remove();
		}
	};
	for (const child of wanted) {
		const twin = keyOf(child) ? twins.get(keyOf(child)) : !keyOf(at) && at;
		if (!twin?.isConnected) {
			old.insertBefore(child, at);
			continue;
		}
		dropUntil(twin);
		at = twin.nextSibling;
		morph(twin, child);
	}
	dropUntil(null);
}

// inPlace makes a change, and scrolls so that what the reader was looking at stays where it was.
// Not every browser does that by itself, so the style sheet tells those that would not to.
function inPlace(change) {
	const top = element => element.getBoundingClientRect().top;
	const seen = element => Math.min(element.getBoundingClientRect().bottom, innerHeight) - Math.max(top(element), 0);
	const largest = [...document.querySelectorAll("section > [data-key]")].sort((a, b) => seen(b) - seen(a));
	const parts = [...document.querySelectorAll("main :focus"), ...largest].filter(element => seen(element) > 0);
	const marks = scrollY > 0 ? parts.map(element => ({element, was: top(element)})) : [];
	change();
	const mark = marks.find(({element}) => element.isConnected);
	if (mark) scrollBy(0, top(mark.element) - mark.was);
}

const here = () => location.pathname + location.search;
let shown = {address: here(), stamp: null};

async function refresh() {
	const address = here(), connection = document.getElementById("connection");
	try {
		const known = address === shown.address && shown.stamp;
		const answer = await fetch(address, {cache: "no-store", headers: known ? {"If-None-Match": known} : {}});
		if (answer.status >= 500) throw answer;
		const text = await answer.text();
		if (answer.status !== 304 && address === here()) {
			const page = new DOMParser().parseFromString(text, "text/html");
			inPlace(() => morph(document.querySelector("main"), page.querySelector("main")));
			[document.title, shown] = [page.title, {address, stamp: answer.headers.get("ETag")}];
		}
		connection.textContent = "";
	} catch {
		connection.textContent = "This page is not being updated: scplab serve cannot give it.";
	}
}

async function follow() {
	// A browser that comes back to a page would keep the ticks that led away from it.
	addEventListener("pageshow", event => event.persisted && document.getElementById("filters")?.reset());
	addEventListener("popstate", () => here() !== shown.address && refresh());
	for (;;) {
		await new Promise(wake => setTimeout(wake, 800));
		if (!document.hidden) await refresh();
	}
}
if ("live" in document.body.dataset) follow();
