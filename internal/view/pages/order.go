package pages

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/results/tabular"
)

// sortKey is a value cut into words and numbers, so that Site 16 comes before Site 115, and rho=0.25 before rho=0.5.
// The readers' own order of names cannot serve: it knows neither decimals nor case, and instances' hashes depend on it.
type sortKey []piece

type piece struct {
	word   string
	number float64
}

var wordAndNumber = regexp.MustCompile(`(\D*)(\d+(?:\.\d+)?)?`)

func keyOfName(name string) (key sortKey) {
	for _, found := range wordAndNumber.FindAllStringSubmatch(name, -1) {
		number, _ := strconv.ParseFloat(cmp.Or(found[2], "-1"), 64) // too many digits give infinity, which sorts well
		key = append(key, piece{strings.ToLower(found[1]), number})
	}
	return append(key, piece{word: "\x00" + name}) // names that differ never tie
}

func (a sortKey) compare(b sortKey) int {
	return slices.CompareFunc(a, b, func(p, q piece) int { return cmp.Or(strings.Compare(p.word, q.word), cmp.Compare(p.number, q.number)) })
}

func compareNames(a, b string) int { return keyOfName(a).compare(keyOfName(b)) }

// ranksOf gives each row its rank from 1 by a column. Equal cells share one, and an empty cell has 0.
// The server and a report's script both sort by these, so they agree.
func ranksOf(rows [][]tabular.Cell, column int) []int {
	keys, ranks := make([]sortKey, len(rows)), make([]int, len(rows))
	var filled []int
	for r, row := range rows {
		if number, ok := row[column].Number(); ok {
			keys[r], filled = sortKey{{number: number}}, append(filled, r)
		} else if text := row[column].String(); text != "" {
			keys[r], filled = keyOfName(text), append(filled, r)
		}
	}
	slices.SortFunc(filled, func(a, b int) int { return keys[a].compare(keys[b]) })
	for k, r := range filled {
		if ranks[r] = k + 1; k > 0 && keys[r].compare(keys[filled[k-1]]) == 0 {
			ranks[r] = ranks[filled[k-1]]
		}
	}
	return ranks
}

// orderBy lists the positions of rows in the order of a column. Empty cells come last either way.
func orderBy(rows [][]tabular.Cell, column int, descending bool) []int {
	ranks, order := ranksOf(rows, column), make([]int, len(rows))
	for r, rank := range ranks {
		switch order[r] = r; {
		case rank == 0:
			ranks[r] = len(rows) + 1
		case descending:
			ranks[r] = -rank
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return ranks[a] - ranks[b] })
	return order
}
