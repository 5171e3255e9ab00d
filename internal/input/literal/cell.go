package literal

import (
	"slices"
	"strings"

	"scplab/internal/input/source"
)

var (
	listCall    = source.Pattern(`(?s)^(?:c|list|set|frozenset|tuple|array|np\.array)\((.*?)(?:,\s*dtype=[^()]*)?\)$`)
	emptyVector = source.Pattern(`^(?:(?:character|integer|numeric|logical)\(0\)|∅)$`)
	typedItem   = source.Pattern(`np\.\w+\(([^()]*)\)|\b(\d+)L\b`)
)

// Unwrap returns what stands inside a list as Python, R or a mathematician writes it.
func Unwrap(cell string) (inside string, wrapped bool) {
	if last := len(cell) - 1; last < 1 || cell[last] != ')' && cell[last] != ']' && cell[last] != '}' && cell != "∅" {
		return cell, false
	}
	if emptyVector().MatchString(cell) {
		return "", true
	}
	if call := listCall().FindStringSubmatch(cell); call != nil {
		cell, wrapped = call[1], true
	}
	if len(cell) > 1 && slices.Contains([]string{"[]", "{}", "()"}, cell[:1]+cell[len(cell)-1:]) && closes(cell) {
		cell, wrapped = cell[1:len(cell)-1], true
	}
	if wrapped && strings.ContainsAny(cell, "L(") {
		cell = typedItem().ReplaceAllString(cell, "$1$2")
	}
	return cell, wrapped
}

// closes reports whether the first bracket is closed by the last, unlike in "(1, 2), (3, 4)".
func closes(cell string) bool {
	inner := cell[1 : len(cell)-1]
	end := strings.IndexByte(inner, cell[len(cell)-1])
	return end < 0 || strings.IndexByte(inner[:end], cell[0]) >= 0
}

// Items is Fields without the empty ones.
func Items(list, separators string) []string {
	return slices.DeleteFunc(Fields(list, separators), func(item string) bool { return item == "" })
}

// Fields splits a list at separators that are outside quotes and inner brackets, and takes the quotes off.
func Fields(list, separators string) []string {
	items := make([]string, 0, 1+strings.Count(list, separators[:1]))
	start, depth := 0, 0
	var quote byte
	begun := false
	flush := func(end int) {
		items, start, begun = append(items, Unquote(list[start:end])), end+1, false
	}
	balanced := strings.Count(list, "(") == strings.Count(list, ")") && strings.Count(list, "[") == strings.Count(list, "]")
	lastSingle, lastDouble := strings.LastIndexByte(list, '\''), strings.LastIndexByte(list, '"')
	for k := range len(list) {
		switch c := list[k]; {
		case quote != 0:
			if c == quote && list[k-1] != '\\' {
				quote = 0
			}
		case c == '\'' && k < lastSingle && !begun, c == '"' && k < lastDouble && (!begun || list[k-1] == '"'):
			quote, begun = c, true
		case depth == 0 && strings.IndexByte(separators, c) >= 0:
			flush(k)
		case balanced && (c == '(' || c == '['):
			depth, begun = depth+1, true
		case depth > 0 && (c == ')' || c == ']'):
			depth--
		case c != ' ':
			begun = true
		}
	}
	flush(len(list))
	return items
}

// Unquote trims a cell, and takes off the quotes around it.
func Unquote(cell string) string {
	cell = strings.TrimSpace(cell)
	if last := len(cell) - 1; last > 0 && cell[0] == cell[last] && (cell[0] == '"' || cell[0] == '\'') {
		return strings.TrimSpace(strings.ReplaceAll(cell[1:last], `""`, `"`))
	}
	return cell
}

var spacedNumbers = source.Pattern(`^\d+( +(\d+|-1$))+$`)

// SpacedNumbers reports whether a cell is like "1 2 3", which is no name.
func SpacedNumbers(cell string) bool {
	return strings.Contains(cell, " ") && spacedNumbers().MatchString(cell)
}
