package lists

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"scplab/internal/input/source"
)

// maxDepth is how deeply brackets may nest.
const maxDepth = 32

type kind uint8

const (
	scalar kind = iota
	null
	list
	object
)

// value is a JSON value or a Python literal. Keys keep their order, and numbers their digits.
type value struct {
	kind  kind
	tuple bool
	line  int32
	key   string // its key in the object that holds it
	text  string
	items []value
}

// parser reads JSON, and what Python adds to it: single quotes, sets, tuples, comments and assignments.
type parser struct {
	text string
	at   int
	line int32
	// budget is how many numbers the calls of range may still make.
	budget int
}

var assignment = source.Pattern(`^(?:(?:const|let|var) +)?([\pL_][\pL\d_]*) *=`)

// parseLiterals returns the one value of a text, a list of its several values, or an object of its assignments.
func parseLiterals(text string) (value, error) {
	p := &parser{text: text, line: 1, budget: 1<<20 + len(text)}
	top := value{kind: list, line: 1}
	for p.skip(",;"); p.at < len(text); p.skip(",;") {
		key := ""
		if c := text[p.at]; c != '{' && c != '[' {
			if parts := assignment().FindStringSubmatch(text[p.at:min(len(text), p.at+100)]); parts != nil {
				key, p.at = parts[1], p.at+len(parts[0])
			}
		}
		if len(top.items) > 0 && (key == "") != (top.kind == list) {
			return top, p.expected("only values, or only assignments")
		} else if key != "" {
			top.kind = object
		}
		v, err := p.value(0)
		if err != nil {
			return top, err
		}
		v.key = key
		top.items = append(top.items, v)
	}
	if len(top.items) == 1 {
		return top.items[0], nil
	}
	return top, checkKeys(top)
}

// skip passes over white space, comments and the given marks.
func (p *parser) skip(marks string) {
	for ; p.at < len(p.text); p.at++ {
		switch c := p.text[p.at]; {
		case c == '\n':
			p.line++
		case c == '#' || strings.HasPrefix(p.text[p.at:], "//"):
			for p.at+1 < len(p.text) && p.text[p.at+1] != '\n' {
				p.at++
			}
		case c != ' ' && c != '\t' && strings.IndexByte(marks, c) < 0:
			return
		}
	}
}

func (p *parser) take(mark byte) bool {
	p.skip("")
	found := p.at < len(p.text) && p.text[p.at] == mark
	if found {
		p.at++
	}
	return found
}

func (p *parser) expected(what string) error {
	if p.at >= len(p.text) {
		return fmt.Errorf("line %d: expected %s, but the file ends: is it truncated?", p.line, what)
	}
	found, _, _ := strings.Cut(p.text[p.at:], "\n")
	return fmt.Errorf("line %d: expected %s, found %s", p.line, what, source.Quote(found))
}

func (p *parser) value(depth int) (value, error) {
	if depth > maxDepth {
		return value{}, fmt.Errorf("line %d: the brackets nest deeper than the limit of %d", p.line, maxDepth)
	}
	if p.skip(""); p.at == len(p.text) {
		return value{}, p.expected("a value")
	}
	if k := strings.IndexByte("[{(", p.text[p.at]); k >= 0 {
		p.at++
		return p.items("]})"[k], depth)
	}
	if c := p.text[p.at]; c == '"' || c == '\'' {
		return p.quoted(c)
	}
	start := p.at
	for p.at < len(p.text) && strings.IndexByte(",:;[]{}()\n#\"", p.text[p.at]) < 0 {
		p.at++
	}
	v := value{line: p.line, text: strings.TrimSpace(p.text[start:p.at])}
	switch {
	case v.text == "":
		return v, p.expected("a value")
	case p.at < len(p.text) && p.text[p.at] == '(':
		return p.call(v.text, depth)
	case v.text == "null" || v.text == "None" || v.text == "NaN" || v.text == "nan":
		v.kind = null
	case isSpacedNumbers(v.text):
		return v, fmt.Errorf("line %d: expected commas between the numbers %s", p.line, source.Quote(v.text))
	}
	return v, nil
}

// items reads up to the closing bracket.
func (p *parser) items(closing byte, depth int) (value, error) {
	v := value{kind: list, line: p.line, tuple: closing == ')'}
	for !p.take(closing) {
		item, err := p.value(depth + 1)
		if err != nil {
			return v, err
		}
		keyed := closing == '}' && item.kind == scalar && p.take(':')
		if len(v.items) > 0 && keyed != (v.kind == object) {
			return v, p.expected("a key for every value, or for none")
		}
		if key := item.text; keyed {
			if item, err = p.value(depth + 1); err != nil {
				return v, err
			}
			v.kind, item.key = object, key
		}
		v.items = append(v.items, item)
		if !p.take(',') && !strings.HasPrefix(p.text[p.at:], string(closing)) {
			return v, p.expected(fmt.Sprintf(`"," or "%c"`, closing))
		}
	}
	return v, checkKeys(v)
}

func checkKeys(v value) error {
	if v.kind != object {
		return nil
	}
	lineOf := make(map[string]int32, len(v.items))
	for _, item := range v.items {
		if line, seen := lineOf[item.key]; seen {
			return fmt.Errorf("line %d: the key %s is already on line %d: join the two, or rename one", item.line, source.Quote(item.key), line)
		}
		lineOf[item.key] = item.line
	}
	return nil
}

// call reads set(…), range(…) and their like.
func (p *parser) call(name string, depth int) (value, error) {
	p.at++
	arguments, err := p.items(')', depth)
	if err != nil {
		return arguments, err
	}
	empty := value{kind: list, line: arguments.line}
	switch n := len(arguments.items); name {
	case "set", "frozenset", "list", "tuple", "dict", "array", "np.array", "np.int64", "np.float64", "new Set":
		switch n {
		case 0:
			return empty, nil
		case 1:
			return arguments.items[0], nil
		}
	case "range":
		bounds := []int{0}
		for _, argument := range arguments.items {
			if bound, ok := whole(argument.text); ok {
				bounds = append(bounds, bound)
			}
		}
		if len(bounds) == n+1 && (n == 1 || n == 2) && bounds[n]-bounds[n-1] <= p.budget {
			for number := bounds[n-1]; number < bounds[n]; number++ {
				empty.items = append(empty.items, value{line: empty.line, text: strconv.Itoa(number)})
			}
			p.budget -= len(empty.items)
			return empty, nil
		}
	}
	return empty, fmt.Errorf("line %d: this call of %s cannot be read: write out its values", empty.line, source.Quote(name))
}

func (p *parser) quoted(quote byte) (value, error) {
	start := p.at + 1
	for p.at = start; p.at < len(p.text) && p.text[p.at] != quote && p.text[p.at] != '\n'; p.at++ {
		if p.text[p.at] == '\\' {
			p.at++
		}
	}
	if p.at >= len(p.text) || p.text[p.at] != quote {
		return value{}, p.expected("a closing quote")
	}
	v := value{line: p.line, text: p.text[start:p.at]}
	p.at++
	if !strings.Contains(v.text, `\`) {
		return v, nil
	}
	if quote == '\'' {
		v.text = pythonEscapes.Replace(v.text)
	}
	if json.Unmarshal([]byte(`"`+v.text+`"`), &v.text) != nil {
		return v, fmt.Errorf("line %d: the text %s has an unknown escape", p.line, source.Quote(v.text))
	}
	return v, nil
}

var pythonEscapes = strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\"`, `\"`, `"`, `\"`, `\x`, `\u00`)
