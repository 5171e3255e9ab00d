package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"sync"
	"time"
)

// chromium drives a headless Chromium through a pair of pipes. The few calls that the tests need
// do not justify the libraries for this, which take longer to compile than the tests take to run.
type chromium struct {
	turn     sync.Mutex // one call at a time
	requests *os.File
	pipe     *os.File
	answers  *bufio.Reader
	calls    int
}

// sharedChromium starts the one that serves all tests. TestMain stops it.
var (
	sharedChromium = sync.OnceValues(startChromium)
	stopChromium   = func() {}
)

func startChromium() (*chromium, error) {
	program, err := exec.LookPath("chromium")
	if err != nil {
		return nil, err
	}
	profile, err := os.MkdirTemp("", "scplab-browser-")
	if err != nil {
		return nil, err
	}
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
	theirIn, requests, errIn := os.Pipe()
	answers, theirOut, errOut := os.Pipe()
	process := exec.Command(program, flags...)
	process.ExtraFiles = []*os.File{theirIn, theirOut}
	if err := errors.Join(errIn, errOut, process.Start(), theirIn.Close(), theirOut.Close()); err != nil {
		return nil, err
	}
	stopChromium = func() { _, _, _, _ = process.Process.Kill(), process.Wait(), requests.Close(), os.RemoveAll(profile) }
	return &chromium{requests: requests, pipe: answers, answers: bufio.NewReader(answers)}, nil
}

// browserAnswer has those parts of the protocol's results that the tests read.
type browserAnswer struct {
	TargetID, SessionID string
	Result              struct{ Value json.RawMessage }
}

func (c *chromium) call(session, method string, parameters json.RawMessage) (browserAnswer, error) {
	c.turn.Lock()
	defer c.turn.Unlock()
	c.calls++
	request, err := json.Marshal(struct {
		ID      int             `json:"id"`
		Session string          `json:"sessionId,omitempty"`
		Method  string          `json:"method"`
		Params  json.RawMessage `json:"params"`
	}{c.calls, session, method, parameters})
	if err == nil {
		_, err = c.requests.Write(append(request, 0))
	}
	err = errors.Join(err, c.pipe.SetReadDeadline(time.Now().Add(5*time.Minute)))
	for err == nil {
		var text []byte
		var message struct {
			ID     int
			Result browserAnswer
		}
		if text, err = c.answers.ReadBytes(0); err != nil {
			break
		}
		if err = json.Unmarshal(text[:len(text)-1], &message); message.ID == c.calls {
			return message.Result, err
		}
	}
	return browserAnswer{}, err
}
