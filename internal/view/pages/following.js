// Keeps a served page up to date.

// morph changes only what differs, so that scrolling, the focus, a selection and open details stay as the reader left them.
function morph(old, fresh) {
	if (old.nodeName !== fresh.nodeName) return old.replaceWith(fresh);
	if (old.isEqualNode(fresh) || old.nodeName === "FORM" && old.dataset.touched) return;
	if (old.nodeType !== Node.ELEMENT_NODE) return void (old.nodeValue = fresh.nodeValue);
	for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
		const value = fresh.getAttribute(name);
		if (name === "open" || value === old.getAttribute(name)) continue;
		if (value === null) old.removeAttribute(name);
		else old.setAttribute(name, value);
	}
	const wanted = [...fresh.childNodes];
	for (const child of [...old.children]) {
		if (child.id && !wanted.some(other => other.id === child.id)) child.remove();
	}
	let at = old.firstChild;
	for (const child of wanted) {
		const twin = child.id ? [...old.children].find(other => other.id === child.id) : !at?.id && at;
		if (!twin) {
			old.insertBefore(child, at);
			continue;
		}
		at = twin.nextSibling;
		morph(twin, child);
	}
	while (at) {
		const next = at.nextSibling;
		at.remove();
		at = next;
	}
}
addEventListener("input", event => { if (event.target.form) event.target.form.dataset.touched = "yes"; });

async function follow() {
	const connection = document.getElementById("connection");
	for (let stamp = ""; ;) {
		await new Promise(wake => setTimeout(wake, 800));
		if (document.hidden) continue;
		try {
			const answer = await fetch(location.href, {cache: "no-store", headers: stamp ? {"If-None-Match": stamp} : {}});
			if (answer.status >= 500) throw answer;
			if (answer.status !== 304) {
				const page = new DOMParser().parseFromString(await answer.text(), "text/html");
				morph(document.querySelector("main"), page.querySelector("main"));
				[document.title, stamp] = [page.title, answer.headers.get("ETag")];
			}
			connection.textContent = "";
		} catch {
			connection.textContent = "This page is not being updated: scplab serve cannot give it.";
		}
	}
}
if ("live" in document.body.dataset) follow();
