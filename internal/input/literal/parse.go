package literal

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/source"
)

// maxDepth is how deeply brackets may nest.
const maxDepth = 32

// parser reads JSON, and what Python adds to it: single quotes, sets, tuples, comments and assignments.
type parser struct {
	text string
	at   int
	line int32
	// budget is how many numbers the calls of range may still make.
	budget int
	// matrix is nil unless the text is a printed matrix, in which spaces also separate.
	matrix *matrix
}

var assignment = source.Pattern(`^(?:(?:const|let|var) +)?([\pL_][\pL\d_]*) *=`)

// Parse returns the one value of a text, a list of its several values, or an object of its assignments.
func Parse(text string) (Value, error) {
	p := &parser{text: text, line: 1, budget: 1<<20 + len(text)}
	top := Value{Kind: List, Line: 1}
	for p.skip(",;"); p.at < len(text); p.skip(",;") {
		key := ""
		if c := text[p.at]; c != '{' && c != '[' {
			if parts := assignment().FindStringSubmatch(text[p.at:min(len(text), p.at+100)]); parts != nil {
				key, p.at = parts[1], p.at+len(parts[0])
			}
		}
		if len(top.Items) > 0 && (key == "") != (top.Kind == List) {
			return top, p.expected("only values, or only assignments")
		} else if key != "" {
			top.Kind = Object
		}
		v, err := p.value(0)
		if err != nil {
			return top, err
		}
		v.Key = key
		top.Items = append(top.Items, v)
	}
	if len(top.Items) == 1 {
		return top.Items[0], nil
	}
	return top, checkKeys(top)
}

// skip passes over white space, comments and the given marks.
func (p *parser) skip(marks string) {
	for ; p.at < len(p.text); p.at++ {
		switch c := p.text[p.at]; {
		case c == '\n':
			p.line++
		case c == '#' || c == '%' && p.matrix != nil || strings.HasPrefix(p.text[p.at:], "//"):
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
		return source.ErrorAt(int(p.line), "expected %s, but the file ends: is it truncated?", what)
	}
	found, _, _ := strings.Cut(p.text[p.at:], "\n")
	return source.ErrorAt(int(p.line), "expected %s, found %s", what, source.Quote(found))
}

func (p *parser) value(depth int) (Value, error) {
	if depth > maxDepth {
		return Value{}, source.ErrorAt(int(p.line), "the brackets nest deeper than the limit of %d", maxDepth)
	}
	if p.skip(""); p.at == len(p.text) {
		return Value{}, p.expected("a value")
	}
	if k := strings.IndexByte("[{(", p.text[p.at]); k >= 0 {
		p.at++
		return p.items("]})"[k], depth)
	}
	if c := p.text[p.at]; c == '"' || c == '\'' {
		return p.quoted(c)
	}
	start := p.at
	ends := " \t,;[]{}()\n#"
	if p.matrix == nil {
		ends = ",:;[]{}()\n#\""
	}
	for p.at < len(p.text) && strings.IndexByte(ends, p.text[p.at]) < 0 {
		p.at++
	}
	v := Value{Line: p.line, Text: strings.TrimSpace(p.text[start:p.at])}
	switch {
	case v.Text == "":
		return v, p.expected("a value")
	case p.at < len(p.text) && p.text[p.at] == '(':
		return p.call(v.Text, depth)
	case v.Text == "null" || v.Text == "None" || v.Text == "NaN" || v.Text == "nan":
		v.Kind = Null
	case SpacedNumbers(v.Text):
		return v, source.ErrorAt(int(p.line), "expected commas between the numbers %s", source.Quote(v.Text))
	}
	return v, nil
}

// items reads up to the closing bracket.
func (p *parser) items(closing byte, depth int) (Value, error) {
	if p.matrix != nil {
		return Value{Kind: List}, p.rows(closing, depth)
	}
	v := Value{Kind: List, Line: p.line, Tuple: closing == ')'}
	for !p.take(closing) {
		item, err := p.value(depth + 1)
		if err != nil {
			return v, err
		}
		keyed := closing == '}' && item.Kind == Scalar && p.take(':')
		if len(v.Items) > 0 && keyed != (v.Kind == Object) {
			return v, p.expected("a key for every value, or for none")
		}
		if key := item.Text; keyed {
			if item, err = p.value(depth + 1); err != nil {
				return v, err
			}
			v.Kind, item.Key = Object, key
		}
		v.Items = append(v.Items, item)
		if !p.take(',') && !strings.HasPrefix(p.text[p.at:], string(closing)) {
			return v, p.expected(fmt.Sprintf(`"," or "%c"`, closing))
		}
	}
	return v, checkKeys(v)
}

func checkKeys(v Value) error {
	if v.Kind != Object {
		return nil
	}
	lineOf := make(map[string]int32, len(v.Items))
	for _, item := range v.Items {
		if line, seen := lineOf[item.Key]; seen {
			return source.ErrorAt(int(item.Line), "the key %s is already on line %d: join the two, or rename one", source.Quote(item.Key), line)
		}
		lineOf[item.Key] = item.Line
	}
	return nil
}

// call reads set(…), range(…) and their like.
func (p *parser) call(name string, depth int) (Value, error) {
	if p.matrix != nil && !slices.Contains(constructors, name[strings.LastIndex(name, ".")+1:]) {
		return Value{}, source.ErrorAt(int(p.line), "expected a matrix, a list for each row, found a call of %s", source.Quote(name))
	}
	p.at++
	arguments, err := p.items(')', depth)
	if err != nil || p.matrix != nil {
		return arguments, err
	}
	empty := Value{Kind: List, Line: arguments.Line}
	switch n := len(arguments.Items); name {
	case "set", "frozenset", "list", "tuple", "dict", "array", "np.array", "np.int64", "np.float64", "new Set":
		switch n {
		case 0:
			return empty, nil
		case 1:
			return arguments.Items[0], nil
		}
	case "range":
		bounds := []int{0}
		for _, argument := range arguments.Items {
			if bound, err := strconv.Atoi(argument.Text); err == nil && bound >= 0 {
				bounds = append(bounds, bound)
			}
		}
		if len(bounds) == n+1 && (n == 1 || n == 2) && bounds[n]-bounds[n-1] <= p.budget {
			for number := bounds[n-1]; number < bounds[n]; number++ {
				empty.Items = append(empty.Items, Value{Line: empty.Line, Text: strconv.Itoa(number)})
			}
			p.budget -= len(empty.Items)
			return empty, nil
		}
	}
	return empty, source.ErrorAt(int(empty.Line), "this call of %s cannot be read: write out its values", source.Quote(name))
}

func (p *parser) quoted(quote byte) (Value, error) {
	start := p.at + 1
	for p.at = start; p.at < len(p.text) && p.text[p.at] != quote && p.text[p.at] != '\n'; p.at++ {
		if p.text[p.at] == '\\' {
			p.at++
		}
	}
	if p.at >= len(p.text) || p.text[p.at] != quote {
		return Value{}, p.expected("a closing quote")
	}
	v := Value{Line: p.line, Text: p.text[start:p.at]}
	p.at++
	if !strings.Contains(v.Text, `\`) {
		return v, nil
	}
	if quote == '\'' {
		v.Text = pythonEscapes.Replace(v.Text)
	}
	if json.Unmarshal([]byte(`"`+v.Text+`"`), &v.Text) != nil {
		return v, source.ErrorAt(int(p.line), "the text %s has an unknown escape", source.Quote(v.Text))
	}
	return v, nil
}

var pythonEscapes = strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\"`, `\"`, `"`, `\"`, `\x`, `\u00`)
