package workbook

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"scplab/internal/input/source"
)

// book is what the sheets of a workbook share.
type book struct {
	parts    map[string]*zip.File // by name, in lower case
	sheets   []sheetEntry
	strings  []string
	formats  []format // by style
	from1904 bool
}

type sheetEntry struct {
	name, part string
	hidden     bool
}

func openBook(ctx context.Context, archive *zip.Reader) (*book, error) {
	b := &book{parts: map[string]*zip.File{}}
	var size uint64
	for _, file := range archive.File {
		b.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
		if size += min(file.UncompressedSize64, maxUnpacked+1); size > maxUnpacked {
			return nil, fmt.Errorf("it unpacks to more than the limit of %d GiB: save the sheet as CSV", maxUnpacked>>30)
		}
	}
	main := "xl/workbook.xml"
	if top, err := b.linksOf(""); err == nil && top.byKind["officeDocument"] != "" {
		main = top.byKind["officeDocument"]
	}
	if b.parts[main] == nil || !strings.HasSuffix(main, ".xml") || strings.HasPrefix(main, "word/") || strings.HasPrefix(main, "ppt/") {
		return nil, b.otherArchive()
	}
	if err := b.readIndex(ctx, main); err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	return b, nil
}

// otherArchive names a zip archive that is no workbook.
func (b *book) otherArchive() error {
	const save = "save it as .xlsx or CSV"
	for _, kind := range []struct{ part, what, advice string }{
		{"content.xml", "an OpenDocument file, such as an .ods spreadsheet", save},
		{"xl/workbook.bin", "a binary .xlsb workbook", save},
		{"index/document.iwa", "a Numbers spreadsheet", "export it as .xlsx or CSV"},
		{"word/document.xml", "a Word document", "copy its table into a spreadsheet, and " + save},
		{"ppt/presentation.xml", "a PowerPoint presentation", "copy its table into a spreadsheet, and " + save},
	} {
		if b.parts[kind.part] != nil {
			return fmt.Errorf("it looks like %s, which scplab does not read: %s", kind.what, kind.advice)
		}
	}
	return errors.New("it looks like a zip archive, and not an .xlsx workbook: unpack it, and name the file inside")
}

func (b *book) readIndex(ctx context.Context, main string) error {
	var index struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	links, err := b.linksOf(main)
	if err = errors.Join(err, decodePart(b, main, &index)); err != nil {
		return err
	}
	b.from1904 = index.Properties.From1904
	for _, s := range index.Sheets {
		if s.Link != "" { // a module of macros has no part
			b.sheets = append(b.sheets, sheetEntry{name: s.Name, part: links.byID[s.Link], hidden: s.State != "" && s.State != "visible"})
		}
	}
	if part := links.part(b, "styles", "xl/styles.xml"); part != "" {
		if b.formats, err = b.readFormats(part); err != nil {
			return err
		}
	}
	if part := links.part(b, "sharedStrings", "xl/sharedstrings.xml"); part != "" {
		return b.scan(ctx, part, b.readStrings)
	}
	return nil
}

// links are the parts that one part refers to.
type links struct{ byID, byKind map[string]string }

// part is the one of a kind, or else the one in its usual place, or else empty.
func (l links) part(b *book, kind, usual string) string {
	for _, name := range []string{l.byKind[kind], usual} {
		if b.parts[name] != nil {
			return name
		}
	}
	return ""
}

func (b *book) linksOf(part string) (links, error) {
	var list struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Kind   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	found := links{map[string]string{}, map[string]string{}}
	err := decodePart(b, folder+"_rels/"+name+".rels", &list)
	for _, l := range list.Links {
		target, absolute := strings.CutPrefix(strings.ToLower(strings.ReplaceAll(l.Target, `\`, "/")), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		found.byID[l.ID], found.byKind[path.Base(l.Kind)] = target, target
	}
	return found, err
}

func (b *book) open(part string) (io.ReadCloser, error) {
	if b.parts[part] == nil {
		return nil, fmt.Errorf("it lacks its part %s", source.Quote(part))
	}
	return b.parts[part].Open()
}

// decodePart reads one of the small parts.
func decodePart[T any](b *book, part string, into *T) error {
	content, err := b.open(part)
	if err != nil {
		return err
	}
	defer content.Close()
	return xml.NewDecoder(content).Decode(into)
}

// scan reads one of the large parts.
func (b *book) scan(ctx context.Context, part string, read func(*tags) error) error {
	content, err := b.open(part)
	if err != nil {
		return err
	}
	defer content.Close()
	t := newTags(ctx, content)
	if err := read(t); err != nil {
		return err
	}
	return t.finish()
}

func (b *book) readStrings(t *tags) error {
	var text []byte
	for t.next() {
		if t.opens("si") {
			text = t.appendText(text[:0], "si")
			b.strings = append(b.strings, string(text))
		}
	}
	return nil
}
