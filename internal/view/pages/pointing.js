// Names what lies under the pointer on a plot, or where the arrow keys have led.

const tip = document.getElementById("tip");
const chartOf = event => event.target.dataset?.chart && JSON.parse(event.target.dataset.chart);

function showPoint(image, chart, curve, [left, top, x, y]) {
	const box = image.getBoundingClientRect(), scale = box.width / chart.width;
	const values = [[chart.x, x], [chart.y, y]].filter(([axis]) => axis).map(([axis, value]) => `${axis}: ${value}`);
	tip.textContent = [curve.label, ...values].join("\n");
	tip.hidden = false;
	tip.style.left = "0";
	const at = box.left + left * scale;
	const edge = Math.max(0, Math.min(at - tip.offsetWidth / 2, document.documentElement.clientWidth - tip.offsetWidth));
	tip.style.left = `${scrollX + edge}px`;
	tip.style.top = `${scrollY + box.top + top * scale + 12}px`;
	tip.style.setProperty("--dot", `${at - edge}px`);
}

function point(event) {
	tip.hidden = true;
	const chart = chartOf(event);
	if (!chart) return;
	const scale = event.target.getBoundingClientRect().width / chart.width;
	let nearest, least = 60; // pixels
	for (const curve of chart.curves ?? []) {
		for (const place of curve.points) {
			const distance = Math.hypot(place[0] * scale - event.offsetX, place[1] * scale - event.offsetY);
			if (distance < least) [nearest, least] = [[curve, place], distance];
		}
	}
	if (nearest) showPoint(event.target, chart, ...nearest);
}
addEventListener("pointermove", point);
addEventListener("pointerdown", point);

// On a plot that has the focus, left and right walk along a curve, and up and down go to another.
let curveAt = 0, share = 1;
addEventListener("keydown", event => {
	const move = {ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0]}[event.key];
	const chart = move && !event.altKey && chartOf(event);
	tip.hidden = true;
	if (!chart?.curves) return;
	event.preventDefault();
	curveAt = (curveAt + move[0] + chart.curves.length) % chart.curves.length;
	const curve = chart.curves[curveAt], last = curve.points.length - 1;
	share = Math.min(1, Math.max(0, share + move[1] / Math.max(1, Math.min(last, 30))));
	showPoint(event.target, chart, curve, curve.points[Math.round(share * last)]);
});
