package lists

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

const (
	amount    = `([$€£]?-?\d[\d.,]*(?:[eE][+-]?\d+)?(?: ?[$€£])?)`
	costWord  = `(?i:` + costWords + `)`
	costWords = "cost|coste|costo|weight|price|custo|peso|kosten"
	// commaInCost is the rest of a cost whose comma cannot separate elements, since a bracket, the line's end or decimals follow.
	commaInCost = `[.,\d]*,[.\d]*\d[)\]]|,\d+\b\s*$|(?:,\d{3})+\.\d+`
)

var (
	labelled = source.Pattern(`^\s*("[^"]*"|[^:={\["]+?)\s*(?::=|=>|->|→|:|=)[ \t]*`)
	// "A {x, y}" and "{x, y} 5" need no colon.
	bracketed = source.Pattern(`^([^{}\[\]]*?)[\s,;"]*([{\[][^{}\[\]]*[}\]].*)$`)
	// "A (5)", "A (cost: 5)" and "A, 5" as a label.
	costInLabel = source.Pattern(`^(.+?)\s*(?:\((?:` + costWord + `|[cw])?[\s:=]*` + amount + `\)|[,;\t]\s*` + amount + `|\s` + costWord + `\s+` + amount + `)$`)
	// "cost 5" or "(weight = 5)" anywhere on a line, and "(5)" at its end.
	costInWords = source.Pattern(`[\s,;|]*[(\[]?\b` + costWord + `\s*[\s:=]\s*([$€£]?-?\d+(?:` + commaInCost + `|\.\d+)?(?:[eE][+-]?\d+)?)[)\]]?|\s\(` + amount + `\)$`)
	// "c(A)" as a label.
	costOfSet = source.Pattern(`^(?:` + costWord + `|[cwCW])\s*[(\[](.+)[)\]]$`)
	// "{x, y}", with perhaps a cost on either side.
	group = source.Pattern(`^(?:` + amount + `[\s,;:|]+)?(?:set\()?[{\[(]([^{}\[\]]*?)[}\])]\)?"?(?:[\s,;:|=]+` + amount + `)?[\s,;.]*$`)
	// What is left of "(1, 2), (3, 4)" without its outer brackets.
	closesEarly = source.Pattern(`^[^(]*\)`)
	// "A = (" and "A: (1, 2), (" go on with elements, not with a cost.
	startsList = source.Pattern(`(?:[:=]|\),)\s\($`)
	// "5 | x, y" and "x, y: 5".
	costApart = source.Pattern(`^` + amount + `\s*[:|;]([^:|;]*)$|^([^:|;]*)[:|;]\s*` + amount + `$`)
)

// findCostInWords and findCostApart spare most lines a pattern that is slow to fail.
func findCostInWords(text string) []int {
	lower := strings.ToLower(text)
	for word := range strings.SplitSeq(costWords, "|") {
		if strings.HasSuffix(text, ")") || strings.Contains(lower, word) {
			return costInWords().FindStringSubmatchIndex(text)
		}
	}
	return nil
}

func findCostApart(text string) []string {
	if !strings.ContainsAny(text, ":|;") {
		return nil
	}
	return costApart().FindStringSubmatch(text)
}

// cutLabel divides a line such as "A: x, y" or "A {x, y}".
func cutLabel(text string) (label, rest string, ok bool) {
	if _, wrapped := literal.Unwrap(text); wrapped && text[0] == '(' {
		return "", text, true
	} else if !strings.ContainsAny(text, ":={[>→") {
		return "", "", false
	}
	if parts := labelled().FindStringSubmatch(text); parts != nil {
		return literal.Unquote(parts[1]), text[len(parts[0]):], true
	}
	parts := bracketed().FindStringSubmatch(text)
	if parts == nil {
		return "", "", false
	}
	return literal.Unquote(parts[1]), parts[2], true
}

// isLabelled reports whether most of the first lines mark where their elements start.
func isLabelled(lines []list) bool {
	marked, plain := 0, 0
	for _, l := range lines[:min(len(lines), source.HeadLines)] {
		label, _, ok := cutLabel(l.text[:min(len(l.text), 1<<16)])
		switch {
		case strings.HasPrefix(l.text, "param ") || strings.HasPrefix(l.text, "set ") && strings.Contains(l.text, ":="):
			return false // the lists of a modelling language are not the sets of the problem
		case ok && strings.Count(label, ",")+strings.Count(label, ";")+strings.Count(label, "\t") < 2:
			marked++
		case !strings.HasPrefix(strings.TrimSpace(l.text), "- "):
			plain++
		}
	}
	return marked > plain
}

// joinContinued joins a line to the one before if that ends within brackets, or if it is an item of a YAML list.
func joinContinued(lines []list) []list {
	var joined []list
	for k := 0; k < len(lines); {
		first, open := lines[k], 0
		var text strings.Builder
		for more := true; more; {
			part := strings.TrimSpace(lines[k].text)
			if item, ok := strings.CutPrefix(part, "- "); ok && text.Len() > 0 {
				part = item + ","
			}
			text.WriteString(part + " ")
			open += strings.Count(part, "{") + strings.Count(part, "[") - strings.Count(part, "}") - strings.Count(part, "]")
			if k++; k == len(lines) {
				break
			}
			next := strings.TrimSpace(lines[k].text)
			more = !strings.ContainsAny(next, ":={[") && (open > 0 || strings.HasSuffix(part, ",") || strings.HasPrefix(next, "- "))
		}
		joined = append(joined, list{line: first.line, text: strings.TrimPrefix(strings.TrimSpace(text.String()), "- ")})
	}
	return joined
}

// marksSeparate reports whether ":", "|" and ";" separate elements in this file. Otherwise they set a cost apart, as in "5 | x, y".
func marksSeparate(lines []list) bool {
	return !slices.ContainsFunc(lines, func(l list) bool {
		_, rest, _ := cutLabel(l.text)
		parts := findCostApart(rest)
		return parts != nil && strings.ContainsAny(strings.TrimSpace(parts[2]+parts[3]), " ,")
	})
}

// cutEntry divides a line into its label, its cost and the text of its list, and reports whether it has a label.
func cutEntry(l list, marksSeparate bool) (_ list, ok bool, err error) {
	var costs []string
	label, rest, ok := cutLabel(l.text)
	if at := findCostInWords(l.text); at != nil && at[0] > 0 && !words.Is(label, words.Cost) && (at[4] < 0 || !startsList().MatchString(l.text[:at[4]])) {
		costs = append(costs, l.text[max(at[2], at[4]):max(at[3], at[5])])
		label, rest, ok = cutLabel(l.text[:at[0]] + l.text[at[1]:])
	}
	if !ok {
		return l, false, nil
	}
	l.name, l.text = label, rest
	if parts := group().FindStringSubmatch(rest); parts != nil && !closesEarly().MatchString(parts[2]) {
		costs, l.text, l.bracketed = append(costs, parts[1], parts[3]), parts[2], true
	} else if parts := findCostApart(rest); parts != nil && !marksSeparate {
		costs, l.text = append(costs, parts[1], parts[4]), parts[2]+parts[3]
	} else if rest == "∅" {
		l.text = ""
	}
	if hasUnquoted(l.text, "{}[]=") {
		return l, true, fmt.Errorf("line %d: expected one list of elements, found %s", l.line, source.Quote(rest))
	}
	if parts := costInLabel().FindStringSubmatch(label); parts != nil && (l.bracketed || !isAmount(strings.TrimRight(l.text, ",; ")) || !costOfSet().MatchString(label)) {
		l.name, costs = literal.Unquote(parts[1]), append(costs, parts[2:]...)
	}
	if costs = slices.DeleteFunc(costs, func(cost string) bool { return cost == "" }); len(costs) > 1 {
		return l, true, fmt.Errorf("line %d: both %s and %s look like the set's cost", l.line, costs[0], costs[1])
	}
	l.cost = strings.TrimRight(strings.Join(costs, ""), ",.)]")
	return l, true, nil
}
