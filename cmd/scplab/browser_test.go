package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"testing"
	"time"
)

// browser drives a headless Chromium through a pair of pipes. The few calls that the tests need
// do not justify the libraries for this, which take longer to compile than the tests take to run.
type browser struct {
	*testing.T
	requests *os.File
	answers  *bufio.Reader
	session  string
	calls    int
}

func newBrowser(t *testing.T) *browser {
	program, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	profile, err := os.MkdirTemp("", "scplab-browser-") // its helpers may still write there when it has gone, which t.TempDir counts as a failure
	must(t, err)
	flags := []string{
		"--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--user-data-dir=" + profile,
		// These spare it pages, processes and drawing that no test looks at.
		"--no-startup-window", "--disable-extensions", "--disable-component-extensions-with-background-pages", "--disable-default-apps",
		"--disable-software-rasterizer", "--in-process-gpu",
		"--disable-features=RenderDocument,SpareRendererForSitePerProcess,OptimizationHints,Translate,MediaRouter,WebUIOmniboxPopup,WebUIOmniboxAimPopup",
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox")
	}
	theirIn, requests, err := os.Pipe()
	must(t, err)
	answers, theirOut, err := os.Pipe()
	must(t, err)
	must(t, answers.SetReadDeadline(time.Now().Add(10*time.Minute)))
	process := exec.Command(program, flags...)
	process.ExtraFiles = []*os.File{theirIn, theirOut}
	must(t, process.Start())
	_, _ = theirIn.Close(), theirOut.Close()
	t.Cleanup(func() { _, _, _, _ = process.Process.Kill(), process.Wait(), requests.Close(), os.RemoveAll(profile) })

	b := &browser{T: t, requests: requests, answers: bufio.NewReader(answers)}
	target := b.call("Target.createTarget", `{"url": "about:blank"}`).TargetID
	b.session = b.call("Target.attachToTarget", `{"targetId": %q, "flatten": true}`, target).SessionID
	return b
}

// browserAnswer has those parts of the protocol's results that the tests read.
type browserAnswer struct {
	TargetID, SessionID string
	Result              struct{ Value json.RawMessage }
}

func (b *browser) call(method, parameters string, values ...any) browserAnswer {
	b.Helper()
	b.calls++
	request, err := json.Marshal(struct {
		ID      int             `json:"id"`
		Session string          `json:"sessionId,omitempty"`
		Method  string          `json:"method"`
		Params  json.RawMessage `json:"params"`
	}{b.calls, b.session, method, fmt.Appendf(nil, parameters, values...)})
	must(b, err)
	_, err = b.requests.Write(append(request, 0))
	must(b, err)
	for {
		text, err := b.answers.ReadBytes(0)
		must(b, err)
		var message struct {
			ID     int
			Result browserAnswer
		}
		if must(b, json.Unmarshal(text[:len(text)-1], &message)); message.ID == b.calls {
			return message.Result
		}
	}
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
