package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	style "github.com/jedib0t/go-pretty/v6/text"
)

// choice is a table with the columns that have been kept so far.
type choice struct {
	all  []plainColumn
	kept []bool
}

// choose keeps the columns that tell the rows apart and as many others as fit, and says what it has left out.
// It returns no columns if not even the first of the Wanted has room.
func (f Fit) choose(columns []plainColumn, width int) (shown []plainColumn, notes []string) {
	ch := choice{all: slices.Clone(columns), kept: make([]bool, len(columns))}
	for k, c := range columns {
		if ch.kept[k] = f.Names(c.name); slices.Contains(rowNames, c.name) && !c.right {
			ch.all[k], _ = c.shortened(min(narrowestText, width/4))
			ch.all[k].width = max(ch.all[k].usualWidth(), ch.all[k].least(narrowestName))
		} else if !ch.kept[k] {
			ch.all[k].width = c.least(narrowestText)
		}
	}
	ch.tellApart()
	for k, c := range columns {
		ch.kept[k] = ch.kept[k] || f.leads(c)
	}
	var wanted []string
	for _, item := range f.Wanted {
		together := strings.Split(item, "+")
		wanted = append(wanted, together...)
		ch.offer(together, width)
	}
	short := ShortNames{omitted: map[string]bool{}}
	for k, c := range columns { // what room is left goes to whole names and unwrapped text, before any other column
		if ch.kept[k] {
			room := ch.all[k].width + max(0, width-ch.width())
			if ch.all[k].width = min(c.natural, room); slices.Contains(rowNames, c.name) && !c.right {
				var own ShortNames
				ch.all[k], own = c.shortened(room)
				ch.all[k].width = min(ch.all[k].width, room)
				for run := range own.omitted {
					short.omitted[run] = true
				}
			}
		}
	}
	for k, c := range columns {
		if !ch.kept[k] && !slices.Contains(wanted, c.name) {
			ch.all[k] = c // a column that nobody asked for gets in only at its full width
			ch.offer([]string{c.name}, width)
		}
	}
	shown, leftOut, notes := ch.split()
	if !squeeze(shown, width, narrowestName) {
		return nil, nil
	}
	notes = append(notes, short.Legend()...)
	if leftOut != nil {
		notes = append(notes, "Left out for lack of room: "+strings.Join(leftOut, ", ")+". Use --format csv for every column.")
	}
	for k, note := range notes {
		notes[k] = Wrap(note, width)
	}
	return shown, notes
}

func (c plainColumn) shortened(width int) (plainColumn, ShortNames) {
	short, cells := Shorten(c.cells, width), make([]string, len(c.cells))
	for r, cell := range c.cells {
		cells[r] = short.Of(cell)
	}
	return newPlainColumn(c.name, cells, c.right), short
}

// usualWidth is enough for three quarters of the cells, so that a rare long name wraps and costs no column.
func (c plainColumn) usualWidth() int {
	widths := make([]int, len(c.cells))
	for r, cell := range c.cells {
		widths[r] = style.LongestLineLen(cell)
	}
	slices.Sort(widths)
	return widths[len(widths)*3/4]
}

// tellApart keeps each further column that parts some rows which look the same.
func (ch choice) tellApart() {
	looks, distinct := make([]string, len(ch.all[0].cells)), 0
	add := func(k int) {
		longer, seen := slices.Clone(looks), map[string]bool{}
		for r, cell := range ch.all[k].cells {
			longer[r] += "\x00" + cell
			seen[longer[r]] = true
		}
		if len(seen) > max(1, distinct) {
			looks, distinct, ch.kept[k] = longer, len(seen), true
		}
	}
	// First the columns that are kept anyway, then the tie-breakers, then any.
	for _, now := range []func(k int) bool{
		func(k int) bool { return ch.kept[k] },
		func(k int) bool { return slices.Contains(tieBreakers, ch.all[k].name) },
		func(int) bool { return true },
	} {
		for k := range ch.all {
			if distinct < len(looks) && now(k) {
				add(k)
			}
		}
	}
}

// offer keeps those of some columns that the table has, if there is room for them all.
func (ch choice) offer(names []string, width int) {
	before := slices.Clone(ch.kept)
	for k, c := range ch.all {
		ch.kept[k] = ch.kept[k] || slices.Contains(names, c.name)
	}
	if ch.width() > width {
		copy(ch.kept, before)
	}
}

func (ch choice) width() int {
	shown, _, _ := ch.split()
	return totalWidth(shown)
}

// split parts the kept columns from the others. A caveat in one of those becomes a letter at the end of its row, and a note.
func (ch choice) split() (shown []plainColumn, leftOut, notes []string) {
	marks := make([]string, len(ch.all[0].cells))
	for k, c := range ch.all {
		if ch.kept[k] {
			shown = append(shown, c)
			continue
		}
		leftOut = append(leftOut, c.name)
		for _, caveat := range c.caveats() {
			letter := string(rune('a' + len(notes)))
			notes = append(notes, fmt.Sprintf("Rows marked %s: %s.", letter, caveat.text))
			for r, cell := range c.cells {
				if slices.Contains(caveat.values, cell) {
					marks[r] += letter
				}
			}
		}
	}
	if notes != nil {
		shown = append(shown, newPlainColumn("!", marks, false))
	}
	return shown, leftOut, notes
}

// oddity is some values of a column that a reader must be told of.
type oddity struct {
	text   string
	values []string
}

func (c plainColumn) caveats() (found []oddity) {
	usual := cmp.Or(meanings[c.name].usual, reassuring[c.name])
	if usual == "" {
		return nil
	}
	odd := slices.DeleteFunc(slices.Clone(c.cells), func(cell string) bool { return cell == "" || cell == usual })
	if odd = slices.Compact(slices.Sorted(slices.Values(odd))); len(odd) > mostSpelt && c.right {
		return []oddity{{c.name + " is not " + usual, odd}}
	}
	for _, value := range odd {
		found = append(found, oddity{c.name + " = " + value, []string{value}})
	}
	return found
}
