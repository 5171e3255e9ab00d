// Package serve shows the pages of a database over HTTP, to this machine alone.
//
// It opens the database for each request and closes it before it answers, and reads for one request at a time.
// So no reader stays in the way of a writer's checkpoint, however many pages are open.
package serve

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"mime"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"scplab/internal/fault"
	"scplab/internal/view/pages"
	"scplab/store"
)

const (
	// UsualPort is tried first if the user names none.
	UsualPort = 8737
	// longestRead bounds how long a request may keep the write-ahead log from being emptied.
	longestRead = time.Minute
)

// Listen takes a port of 127.0.0.1, or any free one for 0. If the port is only preferred, a free one stands in for it.
func Listen(port int, preferred bool) (net.Listener, error) {
	listener, err := net.Listen("tcp4", fmt.Sprint("127.0.0.1:", port))
	if err != nil && preferred {
		return Listen(0, false)
	} else if err != nil {
		return nil, fault.Inputf("%w: choose another --port", err)
	}
	return listener, nil
}

// Serve answers until the context ends, and returns its cause.
func Serve(ctx context.Context, listener net.Listener, site pages.Site) error {
	server := &http.Server{Handler: Handler(site), ReadHeaderTimeout: 10 * time.Second, BaseContext: func(net.Listener) context.Context { return ctx }}
	served := make(chan error, 1)
	go func() { served <- server.Serve(listener) }()
	select {
	case err := <-served:
		return err
	case <-ctx.Done():
		// Waiting for the requests to close the database leaves none of its files behind.
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 500*time.Millisecond)
		defer cancel()
		_ = server.Shutdown(grace)
		return context.Cause(ctx)
	}
}

type handler struct {
	site  pages.Site
	turn  chan struct{}
	files *files
}

// Handler serves a site.
func Handler(site pages.Site) http.Handler {
	read := &files{}
	site.Commands.Reads = read.add
	return handler{site.Lasting(), make(chan struct{}, 1), read}
}

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", pages.Policy()+"; frame-ancestors 'none'")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Cache-Control", "no-cache")
	// A web site can point a name of its own at 127.0.0.1. The port is not checked, since a tunnel may change it.
	if host := strings.ToLower((&url.URL{Host: r.Host}).Hostname()); host != "127.0.0.1" && host != "localhost" && host != "::1" {
		http.Error(w, "scplab answers only to the names 127.0.0.1 and localhost.", http.StatusForbidden)
		return
	}
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "scplab serve only reads.", http.StatusMethodNotAllowed)
		return
	}
	stamp := h.stamp()
	if r.Header.Get("If-None-Match") == stamp {
		w.WriteHeader(http.StatusNotModified)
		return
	}
	var body bytes.Buffer
	status := http.StatusOK
	if err := h.read(r, header, &body, stamp); err != nil {
		if status = http.StatusInternalServerError; fault.IsInput(err) {
			status = http.StatusNotFound
		}
		header.Del("ETag")
		header.Del("Content-Disposition")
		header.Set("Content-Type", html)
		body.Reset()
		_ = h.site.WriteProblem(&body, err) // a buffer takes anything
	}
	w.WriteHeader(status)
	_, _ = body.WriteTo(w) // the reader may have left
}

const html = "text/html; charset=utf-8"

// read makes the answer. It ends early if the reader leaves.
func (h handler) read(r *http.Request, header http.Header, body *bytes.Buffer, stamp string) (err error) {
	select {
	case h.turn <- struct{}{}:
		defer func() { <-h.turn }()
	case <-r.Context().Done():
		return r.Context().Err()
	}
	ctx, cancel := context.WithTimeout(r.Context(), longestRead)
	defer cancel()
	db, err := store.Open(ctx, h.site.Database)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(db.Explain(err), db.Close()) }()
	view, err := h.site.View(ctx, db, r.URL)
	if err != nil {
		return err
	}
	if name := r.URL.Query().Get("download"); name != "" {
		mediaType, err := view.Download(body, name)
		header.Set("Content-Type", mediaType)
		header.Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
		return err
	}
	if header.Set("Content-Type", html); !view.Running() {
		header.Set("ETag", stamp)
	}
	return view.Write(body)
}

// stamp is a page's ETag. It changes with the database, the runners' files and Slurm's folder, so a page that is
// up to date is answered without opening the database.
func (h handler) stamp() string {
	path, _ := filepath.EvalSymlinks(h.site.Database)
	stamp := fmt.Sprintf("%d-%x", os.Getpid(), h.files.stamp(path+".slurm"))
	for _, suffix := range []string{"", "-wal"} {
		if info, err := os.Stat(path + suffix); err == nil && info.Size() > 0 { // a reader may make an empty log
			stamp += fmt.Sprintf("-%x-%x", info.Size(), info.ModTime().UnixNano())
		}
	}
	return `"` + stamp + `"`
}
