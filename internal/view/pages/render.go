package pages

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"scplab/internal/fault"
)

//go:embed page.html page.css *.js
var assets embed.FS

func asset(name string) string {
	content, _ := assets.ReadFile(name) // embedded files are always there to read
	// A browser makes line ends \n before it checks the policy's hashes, and a checkout on Windows may have others.
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

// script is the page's only one. The pages are whole without it.
func script() string {
	return `"use strict";` + "\n" + asset("pointing.js") + asset("following.js") + asset("sorting.js")
}

var pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(asset("page.html"))) })

// Policy is the content security policy of every page. It lets nothing in but the page's own style, script and pictures.
var Policy = sync.OnceValue(func() string {
	hash := func(text string) string {
		sum := sha256.Sum256([]byte(text))
		return base64.StdEncoding.EncodeToString(sum[:])
	}
	return fmt.Sprintf("default-src 'none'; img-src data:; style-src 'sha256-%s'; script-src 'sha256-%s'; connect-src 'self'; form-action 'self'; base-uri 'none'",
		hash(asset("page.css")), hash(script()))
})

// document is what the template is given.
type document struct {
	Site
	Title, Policy string
	Style         template.CSS
	Script        template.JS
	// Saved is true for a report.
	Saved    bool
	Articles []article
}

// article is a view that has been read.
type article struct {
	ID, Title string
	Study     link
	Running   bool
	Filters   *filters
	Parts     []*part
}

// part is a section that has been read.
type part struct {
	ID, Title, Scope string
	words
	Choices []link
	Gallery *gallery
	Grid    *grid
}

// Write reads the view, and writes it as a page.
func (v View) Write(w io.Writer) error {
	a, err := v.read(false)
	if err != nil {
		return err
	}
	return v.site.write(w, false, a)
}

// WriteProblem writes a page that says why there is no other.
func (s Site) WriteProblem(w io.Writer, problem error) error {
	return s.write(w, false, article{Title: "Nothing to show", Parts: []*part{{ID: "problem", words: s.problemWords(problem)}}})
}

func (s Site) write(w io.Writer, saved bool, articles ...article) error {
	return pageTemplate().Execute(w, document{
		Site: s, Title: articles[0].Title, Policy: Policy(), Style: template.CSS(asset("page.css")), Script: template.JS(script()), Saved: saved, Articles: articles,
	})
}

// read runs the sections' queries side by side.
func (v View) read(saved bool) (a article, err error) {
	a = article{ID: v.prefix + "top", Title: v.title, Running: v.running && !saved, Parts: make([]*part, len(v.sections))}
	if href := v.link("study", v.study); href != "" {
		a.Study = link{Text: v.study, Href: href}
	}
	var group errgroup.Group
	group.SetLimit(5) // each takes a connection; fewer would stall, since three sections of a study wait for one query
	for k, s := range v.sections {
		group.Go(func() (err error) {
			a.Parts[k], err = v.part(s, saved)
			return err
		})
	}
	if err = group.Wait(); err == nil && v.filters != nil {
		a.Filters, err = v.filters()
	}
	a.Parts = slices.DeleteFunc(a.Parts, func(p *part) bool { return p == nil })
	for k, p := range a.Parts {
		if k == 0 || p.ID == v.prefix+"findings" {
			p.Scope = v.scope
		}
	}
	return a, err
}

// part returns nil for a section that is left out.
func (v View) part(s section, saved bool) (p *part, err error) {
	if s.wanted != nil && !s.wanted() {
		return nil, nil
	}
	p = &part{ID: v.prefix + s.id, Title: s.title}
	if !saved {
		p.Choices = s.choices
	}
	if s.words != nil {
		p.words, err = s.words()
		p.makePrintable()
	}
	if s.table != nil && err == nil {
		p.Grid, err = v.grid(s, saved)
	}
	if s.figure != nil && err == nil {
		p.Gallery, err = v.gallery(s, saved)
	}
	switch empty := (s.words == nil || s.optional && len(p.Sentences)+len(p.Warnings)+len(p.Commands) == 0) && p.Grid == nil && p.Gallery == nil; {
	case fault.IsInput(err) && s.optional:
		return nil, nil
	case fault.IsInput(err):
		p.Sentences, p.Choices = []string{sentenceOf(err)}, nil
	case err != nil:
		return nil, err
	case empty && (s.optional || s.table == nil && (s.figure != nil || p.Choices == nil)):
		return nil, nil
	case empty && s.table != nil:
		p.Sentences = []string{"There is nothing here yet."}
	}
	return p, nil
}

func sentenceOf(err error) string {
	return "Nothing to show: " + strings.TrimSuffix(err.Error(), ".") + "."
}
