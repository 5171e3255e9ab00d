package workbook

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"html"
	"io"
	"strconv"

	"scplab/internal/input/source"
)

// tags walks over the XML of a large part without allocating, which encoding/xml does for every token.
type tags struct {
	ctx context.Context
	in  *bufio.Reader
	// before is the text ahead of the current tag, with its entities replaced.
	before []byte
	// name is without its prefix, and attributes is the rest of the tag.
	name, attributes []byte
	closing, empty   bool
	tag              []byte
	depth, seen      int
	err              error
}

func newTags(ctx context.Context, content io.Reader) *tags {
	return &tags{ctx: ctx, in: bufio.NewReaderSize(content, 1<<16)}
}

// through appends the input up to and with a byte.
func (t *tags) through(last byte, to []byte) []byte {
	for t.err == nil {
		piece, err := t.in.ReadSlice(last)
		if to = append(to, piece...); !errors.Is(err, bufio.ErrBufferFull) {
			t.err = err
			break
		}
	}
	return to
}

// next moves to the next tag, past comments and declarations.
func (t *tags) next() bool {
	if t.seen++; t.seen%4096 == 0 && t.err == nil {
		t.err = t.ctx.Err()
	}
	for t.before = t.before[:0]; ; {
		start := len(t.before)
		if t.before = t.through('<', t.before); t.err != nil {
			return false
		}
		if t.before = t.before[:len(t.before)-1]; bytes.IndexByte(t.before[start:], '&') >= 0 {
			t.before = append(t.before[:start], html.UnescapeString(string(t.before[start:]))...)
		}
		if t.readTag(); t.err != nil {
			return false
		}
		if text, ok := bytes.CutPrefix(t.tag, []byte("![CDATA[")); ok {
			t.before = append(t.before, bytes.TrimSuffix(text, []byte("]]>"))...)
		} else if t.tag[0] != '!' && t.tag[0] != '?' {
			t.split()
			return true
		}
	}
}

// readTag reads to the > that ends a tag, and not to one within a comment, a quoted value or literal text.
func (t *tags) readTag() {
	var quote byte
	for t.tag = t.tag[:0]; ; {
		start := len(t.tag)
		if t.tag = t.through('>', t.tag); t.err != nil {
			return
		}
		if t.tag[0] == '!' {
			comment, literal := bytes.HasPrefix(t.tag, []byte("!--")), bytes.HasPrefix(t.tag, []byte("!["))
			if (!comment || bytes.HasSuffix(t.tag, []byte("-->"))) && (!literal || bytes.HasSuffix(t.tag, []byte("]]>"))) {
				return
			}
			continue
		}
		for _, c := range t.tag[start:] {
			if c == quote {
				quote = 0
			} else if quote == 0 && (c == '"' || c == '\'') {
				quote = c
			}
		}
		if quote == 0 {
			return
		}
	}
}

func (t *tags) split() {
	body := t.tag[:len(t.tag)-1]
	body, t.closing = bytes.CutPrefix(body, []byte("/"))
	body, t.empty = bytes.CutSuffix(body, []byte("/"))
	start, end := 0, 0
	for ; end < len(body) && body[end] > ' '; end++ {
		if body[end] == ':' {
			start = end + 1
		}
	}
	if t.name, t.attributes = body[start:end], body[end:]; t.closing {
		t.depth--
	} else if !t.empty {
		t.depth++
	}
}

func (t *tags) opens(name string) bool  { return !t.closing && string(t.name) == name }
func (t *tags) closes(name string) bool { return t.closing && string(t.name) == name }

// attribute is a value of the current tag, or nil.
func (t *tags) attribute(name string) []byte {
	for rest := t.attributes; ; {
		at := bytes.IndexByte(rest, '=')
		if at < 0 {
			return nil
		}
		key, value := bytes.TrimSpace(rest[:at]), bytes.TrimSpace(rest[at+1:])
		if len(value) == 0 {
			return nil
		}
		end := bytes.IndexByte(value[1:], value[0])
		if end < 0 {
			return nil
		} else if string(key) == name {
			return value[1 : 1+end]
		}
		rest = value[2+end:]
	}
}

func (t *tags) flag(name string) bool {
	value := string(t.attribute(name))
	return value == "1" || value == "true"
}

// number is a whole attribute, or 0.
func (t *tags) number(name string) int {
	value := t.attribute(name)
	if value == nil {
		return 0
	}
	n, _ := strconv.Atoi(string(value))
	return n
}

var escape = source.Pattern(`_x[0-9A-Fa-f]{4}_`)

// appendText reads the element that has just opened as text: its runs joined, without their phonetic guides.
func (t *tags) appendText(text []byte, element string) []byte {
	start, guide := len(text), false
	for open := !t.empty; open && t.next() && !t.closes(element); {
		if string(t.name) == "rPh" {
			guide = !t.closing && !t.empty
		} else if t.closes("t") && !guide {
			text = append(text, t.before...)
		}
	}
	if !bytes.Contains(text[start:], []byte("_x")) {
		return text
	}
	return append(text[:start], escape().ReplaceAllFunc(text[start:], func(code []byte) []byte {
		r, _ := strconv.ParseUint(string(code[2:6]), 16, 16)
		return []byte(string(rune(r)))
	})...)
}

// finish is the error that ended the walk, unless the part was whole.
func (t *tags) finish() error {
	if errors.Is(t.err, io.EOF) && t.depth != 0 {
		return errors.New("its XML is cut short")
	} else if errors.Is(t.err, io.EOF) {
		return nil
	}
	return t.err
}
