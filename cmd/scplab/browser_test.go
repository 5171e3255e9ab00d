package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"testing"
	"time"
)

// browser is a test's own window of the shared Chromium.
type browser struct {
	*testing.T
	chromium *chromium
	session  string
}

func newBrowser(t *testing.T) *browser {
	shared, err := sharedChromium()
	if errors.Is(err, exec.ErrNotFound) {
		t.Skip("chromium is not on the PATH")
	}
	must(t, err)
	b := &browser{T: t, chromium: shared}
	target := b.call("Target.createTarget", `{"url": "about:blank", "newWindow": true}`).TargetID
	t.Cleanup(func() { b.session = ""; b.call("Target.closeTarget", `{"targetId": %q}`, target) })
	b.session = b.call("Target.attachToTarget", `{"targetId": %q, "flatten": true}`, target).SessionID
	b.call("Emulation.setFocusEmulationEnabled", `{"enabled": true}`) // as if no other window were open
	return b
}

func (b *browser) call(method, parameters string, values ...any) browserAnswer {
	b.Helper()
	answer, err := b.chromium.call(b.session, method, fmt.Appendf(nil, parameters, values...))
	must(b, err)
	return answer
}

// await waits until a JavaScript expression is true.
func (b *browser) await(expression string) {
	b.Helper()
	for deadline := time.Now().Add(time.Minute); b.value(expression) != "true"; time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.Fatalf("at %s, this never became true: %s", b.value("location.href"), expression)
		}
	}
}

// value is that of an expression, as JSON.
func (b *browser) value(expression string) string {
	quoted, _ := json.Marshal(expression)
	return string(b.call("Runtime.evaluate", `{"expression": %s, "returnByValue": true}`, quoted).Result.Value)
}

// leave does something that leads to another page, and waits for it.
func (b *browser) leave(how func()) {
	b.Helper()
	b.value("window.left = true")
	how()
	b.await(`!window.left && document.readyState === "complete"`)
}

func (b *browser) open(address string) {
	b.Helper()
	b.leave(func() { b.call("Page.navigate", `{"url": %q}`, address) })
}

// follow goes to a link or button as a keyboard would.
func (b *browser) follow(selector string) {
	b.Helper()
	b.await(fmt.Sprintf("(document.querySelector(%[1]q).focus(), document.activeElement.matches(%[1]q))", selector))
	b.leave(func() {
		b.call("Input.dispatchKeyEvent", `{"type": "keyDown", "key": "Enter", "windowsVirtualKeyCode": 13, "text": "\r"}`)
	})
}

func (b *browser) resize(width int) {
	b.call("Emulation.setDeviceMetricsOverride", `{"width": %d, "height": 800, "deviceScaleFactor": 1, "mobile": false}`, width)
}

// shows waits for some text in an element.
func (b *browser) shows(selector, text string) {
	b.Helper()
	b.await(fmt.Sprintf("document.querySelector(%q).textContent.includes(%q)", selector, text))
}

// checkSound fails unless the page fits a phone, a desk and paper, has its style and pictures, and has no element that a user's text made.
func (b *browser) checkSound() {
	b.Helper()
	for _, width := range []int{390, 1440} {
		b.resize(width)
		b.await(`document.documentElement.scrollWidth <= innerWidth`)
	}
	// On a phone, a label stays in view and leaves room for figures.
	b.resize(390)
	b.await(`[...document.querySelectorAll(".scroll")].every(box => {
		box.scrollLeft = 9999;
		const frame = box.getBoundingClientRect(), label = box.querySelector("td").getBoundingClientRect();
		return box.querySelector("td").matches(".prose") || label.left >= frame.left && (!box.scrollLeft || label.width < frame.width / 2);
	})`)
	b.resize(718) // A4 within its margins
	b.call("Emulation.setEmulatedMedia", `{"media": "print"}`)
	b.await(`[...document.querySelectorAll("td, img, pre")].every(element => element.getBoundingClientRect().right <= innerWidth)`)
	b.call("Emulation.setEmulatedMedia", `{"media": ""}`)
	b.resize(1440)
	b.await(`getComputedStyle(document.body).margin === "0px" && [...document.images].every(image => image.naturalWidth > 0)`)
	b.await(`document.scripts.length === 1 && !window.hacked && !document.querySelector("main i")`)
}
