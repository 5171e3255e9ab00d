package table

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	style "github.com/jedib0t/go-pretty/v6/text"
)

const (
	ellipsis = "…"
	// mostShortened bounds the work, since each name is held against every other.
	mostShortened = 300
)

var (
	// A word ends with what parts it from the next. Hyphens and the like part only the words of a name without spaces,
	// where a number stays with the word before it.
	spacedWord, joinedWord = regexp.MustCompile(`\S+\s*`), regexp.MustCompile(`[^-_/]+(?:-[\d.]+\b)*[-_/]*|[-_/]+`)
	// mark is a word that opens or closes a bracket, such as (unverified).
	mark = regexp.MustCompile(`^[(\[]|[)\]]$`)
)

// ShortNames stand for names that are too long.
type ShortNames struct {
	short map[string]string
	// omitted has the runs of words that an ellipsis stands for.
	omitted map[string]bool
}

// Shorten leaves words out of the names that are wider than width, first those that most names have.
// It keeps marks, and the words that tell a name from the others, so a name may stay too wide.
func Shorten(names []string, width int) ShortNames {
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	s := ShortNames{short: map[string]string{}, omitted: map[string]bool{}}
	if len(names) > mostShortened {
		return s
	}
	all, holders := make([]phrase, len(names)), map[string][]int{}
	for k, name := range names {
		all[k] = phraseOf(name)
		for _, word := range slices.Compact(slices.Sorted(slices.Values(all[k].bare))) {
			holders[word] = append(holders[word], k)
		}
	}
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	for k, p := range all {
		if short, omitted := p.shorten(holders, width); !taken[short] && style.StringWidth(short) < style.StringWidth(names[k]) {
			s.short[names[k]], taken[short] = short, true
			for _, run := range omitted {
				s.omitted[run] = true
			}
		}
	}
	return s
}

// Of returns the short form of a name, or the name if it has none.
func (s ShortNames) Of(name string) string { return cmp.Or(s.short[name], name) }

// Legend has a sentence on the ellipsis, if any name has one.
func (s ShortNames) Legend() []string {
	switch omitted := slices.Collect(maps.Keys(s.omitted)); len(omitted) {
	case 0:
		return nil
	case 1:
		return []string{"In a name, " + ellipsis + " stands for: " + strings.TrimRight(omitted[0], ",;") + "."}
	}
	return []string{"In a name, " + ellipsis + " stands for words that --format csv has."}
}

// phrase is a name in words: as they are written, bare of what parts them, and whether each is left out.
type phrase struct {
	words, bare []string
	out         []bool
}

func phraseOf(name string) (p phrase) {
	if p.words = spacedWord.FindAllString(name, -1); len(p.words) == 1 {
		p.words = joinedWord.FindAllString(name, -1)
	}
	for _, word := range p.words {
		p.bare, p.out = append(p.bare, strings.TrimRight(word, " \n-_/")), append(p.out, false)
	}
	return p
}

// shorten drops words, the commonest first, until the name fits. It keeps a word without which the name would match
// more of the others. Holders lists, for each word, the names that have it.
func (p phrase) shorten(holders map[string][]int, width int) (short string, omitted []string) {
	var order []int
	for k, word := range slices.Backward(p.bare) {
		if !mark.MatchString(word) && (k > 0 || strings.Contains(word, "=")) { // the first word stays, unless it is a setting
			order = append(order, k)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return len(holders[p.bare[b]]) - len(holders[p.bare[a]]) })
	alike := p.matches(holders)
	for _, k := range order {
		if short, _ = p.text(); style.StringWidth(short) <= width {
			break
		}
		if p.out[k] = true; !slices.Contains(p.out, false) || p.matches(holders) > alike {
			p.out[k] = false
		}
	}
	return p.text()
}

// matches counts the names that hold all the words that are left.
func (p phrase) matches(holders map[string][]int) (count int) {
	first := slices.Index(p.out, false)
	if first < 0 {
		return 0
	}
names:
	for _, name := range holders[p.bare[first]] {
		for k, word := range p.bare {
			if _, holds := slices.BinarySearch(holders[word], name); !holds && !p.out[k] {
				continue names
			}
		}
		count++
	}
	return count
}

func (p phrase) text() (short string, omitted []string) {
	run := ""
	for k, word := range p.words {
		if !p.out[k] {
			short += word
		} else if run += word; k+1 == len(p.words) || !p.out[k+1] {
			end := word[len(p.bare[k]):]
			short, omitted, run = short+ellipsis+end, append(omitted, strings.TrimSuffix(run, end)), ""
		}
	}
	return short, omitted
}
