package source

import (
	"strings"
	"sync"
)

// Mark is what a word or a sign says of a pair, a set or a place: yes or no.
type Mark int

// The marks. MarkKinds counts them.
const (
	NotMark Mark = iota
	YesMark
	NoMark
	// A cross means yes on its own, and no beside ticks.
	CrossMark
	TickMark
	MarkKinds
)

var markWords = [MarkKinds]string{
	YesMark: "yes y t sí si s sim ja j oui vrai wahr verdadero verdadeiro vero waar sant sand tak prawda ano igen evet kyllä da да истина так " +
		"是 はい 예 ya covered * + • ● ■",
	NoMark: "no n f não nao nein non nee nej nei faux falsch falso onwaar falskt falsk nie fałsz ne nem hayır ei nu нет ложь ні " +
		"否 いいえ 아니오 tidak - – — . · ☐ □ na nan n/a",
	CrossMark: "x х × ✗ ✘ ✕ ✖ ❌ ☒",
	TickMark:  "✓ ✔ ✅ ☑ √ ○ 〇 ◯",
}

var marks = sync.OnceValue(func() map[string]Mark {
	all := map[string]Mark{}
	for kind, list := range markWords {
		for word := range strings.FieldsSeq(list) {
			all[word] = Mark(kind)
		}
	}
	return all
})

// MarkOfWord knows the words and signs for yes and no in many languages.
func MarkOfWord(word string) Mark {
	if len(word) > 12 {
		return NotMark
	}
	return marks()[strings.ToLower(strings.TrimSuffix(word, "\ufe0f"))] // the suffix asks for an emoji
}

// MarkOf also knows 0, 1, true and false, and takes an empty cell for no.
func MarkOf(cell string) Mark {
	switch value, whole := ParseWhole(cell); {
	case whole && value == 1, strings.EqualFold(cell, "true"):
		return YesMark
	case whole && value == 0, strings.EqualFold(cell, "false"), cell == "":
		return NoMark
	}
	return MarkOfWord(cell)
}
