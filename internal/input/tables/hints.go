package tables

import (
	"strings"
	"sync"
	"unicode"

	"scplab/internal/input/source"
)

// hintWords are what people call their columns. Unlike the words of roleOf, they only support a guess.
var hintWords = map[role]string{
	setRole: "set subset depot site facility facilities warehouse station candidate hub centre center store plant hospital clinic school " +
		"test testcase suite machine supplier vendor provider sensor camera antenna tower shift crew pairing route worker employee person " +
		"bundle package conjunto subconjunto depósito deposito almacén antena estación estação sitio planta máquina proveedor fornecedor " +
		"standort lager werk maschine dépôt entrepôt usine fournisseur magazzino склад множество 集合",
	elementRole: "element item covers covered cover serves member town city cities village customer client demand zone area district region " +
		"neighborhood neighbourhood requirement req line statement branch branches mutant fault bug feature skill task job part product topic " +
		"student patient household flight trip target point elemento cliente ciudad cidade pueblo comuna barrio bairro zona municipio tarea tarefa requisito " +
		"kunde kunden stadt ort gemeinde aufgabe ville commune città comune город клиент элемент 元素",
	costRole: "cost price rent fee salary wage expense budget capex runtime duration alquiler renta aluguel miete loyer affitto cena аренда",
	distanceRole: "distance dist km mile miles kilometre kilometer metre meter travel drive driving distancia distância distanza " +
		"entfernung distanz fahrzeit afstand odległość расстояние 距离 距離",
	coversRole: "covers covered cover coverage value serves detects detected killed kills hit cubre cobre",
	otherRole:  "lat latitude lon lng long longitude x y population pop demand capacity year zip postcode priority rank población demanda einwohner",
}

var (
	hintsOfWord = sync.OnceValue(func() map[string][]role {
		hints := map[string][]role{}
		for r, words := range hintWords {
			for word := range strings.FieldsSeq(words) {
				hints[word], hints[word+"s"] = append(hints[word], r), append(hints[word+"s"], r)
			}
		}
		return hints
	})
	camelHump = source.Pattern(`(\p{Ll})(\p{Lu})`)
)

// hints reports whether a heading such as DepotName or "lines_covered" has a word for a role.
func hints(heading string, r role) bool {
	if len(heading) > 60 {
		return false
	}
	if known := roleOf(heading); known == r || known != noRole && r != distanceRole {
		return known == r
	}
	lower := strings.ToLower(camelHump().ReplaceAllString(heading, "$1 $2"))
	for word := range strings.FieldsFuncSeq(lower, func(c rune) bool { return !unicode.IsLetter(c) }) {
		for _, hinted := range hintsOfWord()[word] {
			if hinted == r {
				return true
			}
		}
	}
	return false
}

// leaning is 1 for a heading that suggests sets, -1 for one that suggests elements, and otherwise 0.
func leaning(heading string) int {
	switch set, element := hints(heading, setRole), hints(heading, elementRole); {
	case set == element:
		return 0
	case set:
		return 1
	}
	return -1
}

func isPlural(heading string) bool { return strings.HasSuffix(strings.ToLower(heading), "s") }

var (
	totalLabel = source.Pattern(`(?i)` + sumWords + `|^total \S|\S total$`)
	tripEnd    = source.Pattern(`(?i)^(?:from|to|origin|destination|dest|source|target|input)[ _]?(?:id|node|zone)?$`)
	markWord   = source.Pattern(`(?i)^(?:[01](?:[.,]0+)?|x|y|n|t|f|yes|no|true|false|sí|si|sim|não|ja|nein|oui|non|[-.*✓✔✗]|)$`)
)
