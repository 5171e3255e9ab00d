package models

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"scplab/internal/input/source"
)

var (
	// lpSafe is what CBC, CPLEX, GLPK and Gurobi all take for a name.
	lpSafe   = source.Pattern(`^[A-Za-z_][A-Za-z0-9_.(),#@&]{0,99}$`)
	lpUnsafe = source.Pattern(`[^A-Za-z0-9_.(),#@&]+`)
	// Solvers take these for keywords, or for the exponent of a number. HiGHS reads a number at the start of Nancy or Infirmary.
	lpReserved = source.Pattern(`(?i)^(e\d*|obj|st\.?|s\.t\.|subject|such|to|bounds?|bin(ary|aries)?|gen(erals?)?|int(egers?)?|semis?|sos[12]?|pwlobj|` +
		`lazy|user|end|free|(inf|nan).*|m(in|ax)(imi[sz]e|imum)?)$`)
)

// longestStem leaves room for a prefix and a suffix within the 100 characters that CBC allows.
const longestStem = 80

// legalNames keeps each name that the LP format allows, and changes the others as little as keeps them all distinct.
func legalNames(names []string, prefix string, first int) []string {
	if names == nil {
		return nil
	}
	legal, taken := make([]string, len(names)), make(map[string]bool, len(names))
	for k, name := range names {
		if !taken[name] && lpSafe().MatchString(name) && !lpReserved().MatchString(name) {
			legal[k], taken[name] = name, true
		}
	}
	repeats := map[string]int{}
	for k, name := range names {
		if legal[k] != "" {
			continue
		}
		stem := legalStem(name, prefix, k+first)
		for legal[k] = stem; taken[legal[k]]; {
			repeats[stem]++
			legal[k] = stem + "_" + strconv.Itoa(repeats[stem]+1)
		}
		taken[legal[k]] = true
	}
	return legal
}

// legalStem drops accents, and puts _ for what is not allowed. A name of which nothing is left gets its number.
func legalStem(name, prefix string, number int) string {
	stem := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r == '[':
			return '('
		case r == ']':
			return ')'
		}
		return r
	}, norm.NFKD.String(name))
	stem = lpUnsafe().ReplaceAllString(stem, "_")
	switch stem = stem[:min(len(stem), longestStem)]; {
	case strings.Trim(stem, "_") == "":
		return prefix + strconv.Itoa(number)
	case !lpSafe().MatchString(stem):
		return prefix + stem
	case lpReserved().MatchString(stem):
		return "_" + stem
	}
	return stem
}
