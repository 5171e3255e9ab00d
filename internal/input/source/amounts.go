package source

import (
	"fmt"
	"strings"
	"unicode"
)

const currencyPattern = `(?:[A-Z]{0,3}\p{Sc}|(?i:EUR|USD|GBP|CHF|JPY|CNY|RMB|INR|BRL|MXN|CLP|COP|ARS|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RUB|ZAR|IDR|euros?)|kr\.?|zł|Kč|Ft|Rs\.?|Rp\.?|руб\.?|元|円)`

var withCurrency = Pattern(`^(-?)(` + currencyPattern + `)?[\s\p{Zs}]*(-?[\d.,][\d.,'’\s\p{Zs}]*?)(?:[.,]-)?[\s\p{Zs}]*(` + currencyPattern + `)?$`)

// splitCurrency separates an amount such as "$ 1,200" or "12,50 €" from its currency. Other text is returned as it is.
func splitCurrency(text string) (number, currency string) {
	if strings.Trim(text, Digits+".,") == "" || !strings.ContainsAny(text, Digits) {
		return text, ""
	}
	parts := withCurrency().FindStringSubmatch(text)
	if parts == nil {
		return text, ""
	}
	return parts[1] + strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '’' {
			return ' '
		}
		return r
	}, parts[3]), parts[2] + parts[4]
}

// IsAmount reports whether text is a number, with or without a currency and thousands separators.
func IsAmount(text string) bool {
	number, _ := splitCurrency(text)
	return IsNumber(number)
}

// PlainAmounts rewrites a column of amounts, in place, without currency signs and thousands separators.
// The whole column decides whether 1,200 has a decimal mark; where it cannot tell, that text stays for the
// reader of costs to question, as does any that is no number. decimalComma holds for a file with semicolons.
func PlainAmounts(texts []string, decimalComma bool, notes *Notes) error {
	if AreTimes(texts) {
		NoteTimes(texts, notes)
		for k, text := range texts {
			if minutes, ok := Minutes(text); ok {
				texts[k] = minutes
			}
		}
		return nil
	}
	var currency, priced string
	var sawWhole bool
	decimal := map[string]bool{}    // the marks that some amount shows to be decimal
	doubtful := map[string]string{} // by mark, an amount such as 1,200
	other := map[string]string{".": ",", ",": "."}
	for k, text := range texts {
		number, sign := splitCurrency(text)
		if !IsNumber(number) {
			continue
		}
		if sign != "" && currency != "" && !strings.EqualFold(sign, currency) {
			return fmt.Errorf("the costs %s and %s are in different currencies: convert them to one", Quote(priced), Quote(text))
		} else if sign != "" {
			currency, priced = sign, text
		}
		texts[k] = StripThousands(number)
		switch mark := LastMark(texts[k]); {
		case mark == "" && LastMark(number) != "": // 1.200.000
			decimal[other[LastMark(number)]] = true
		case mark == "":
			sawWhole = true
		case !MayBeThousands(texts[k]):
			decimal[mark] = true
		case !strings.HasSuffix(doubtful[mark], "0"):
			doubtful[mark] = texts[k]
		}
	}
	thousands := ","
	if decimalComma {
		thousands = "."
	}
	switch example := doubtful[thousands]; {
	case decimal["."] && decimal[","]:
		return nil
	case decimal["."]:
		thousands = ","
	case decimal[","]:
		thousands = "."
	// 1,200 is 1200 beside a currency, which seldom has three decimals, or beside 950, which would otherwise be written 950,000.
	case example != "" && doubtful[other[thousands]] == "" && (currency != "" || sawWhole && strings.HasSuffix(example, "0")):
		notes.Add("%s is read as %s; if it has decimals, give it a fourth one", Quote(example), strings.Replace(example, thousands, "", 1))
	default:
		return nil
	}
	for k, text := range texts {
		if MayBeThousands(text) {
			if texts[k] = strings.Replace(text, thousands, "", 1); texts[k] == text {
				texts[k] += "0" // a fourth decimal leaves no doubt
			}
		}
	}
	return nil
}

// LastMark is a number's last point or comma, or empty.
func LastMark(number string) string {
	if at := strings.LastIndexAny(number, ".,"); at >= 0 {
		return number[at : at+1]
	}
	return ""
}
