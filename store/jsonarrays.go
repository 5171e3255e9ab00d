package store

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"scplab/algo/scp"
)

// Covers and the weights of rows can have millions of numbers, which package json would take seconds over,
// after the time limit too. So plain arrays of whole numbers go a shorter way, to the same text and values.

// longestWhole is the most digits with which a number takes that way. A float64 holds it exactly.
const longestWhole = 15

func marshal(value any) ([]byte, error) {
	switch v := value.(type) {
	case scp.Cover:
		return v.MarshalJSON()
	case *scp.Cover:
		if v != nil {
			return v.MarshalJSON()
		}
	case []float64:
		if text, ok := formatWholes(v); ok {
			return text, nil
		}
	}
	return json.Marshal(value)
}

func unmarshal(text string, target any) error {
	switch v := target.(type) {
	case *scp.Cover:
		return v.UnmarshalJSON([]byte(text))
	case *[]float64:
		if numbers, ok := parseWholes(text); ok {
			*v = numbers
			return nil
		}
	}
	return json.Unmarshal([]byte(text), target)
}

func formatWholes(numbers []float64) (text []byte, ok bool) {
	text, limit := make([]byte, 0, 2*len(numbers)+1), math.Pow10(longestWhole)
	for _, number := range numbers {
		if math.Signbit(number) || number >= limit || number != math.Trunc(number) {
			return nil, false
		}
		text = strconv.AppendInt(append(text, ','), int64(number), 10)
	}
	if len(text) == 0 {
		return nil, false
	}
	text[0] = '['
	return append(text, ']'), true
}

func parseWholes(text string) (numbers []float64, ok bool) {
	if !strings.HasPrefix(text, "[") || !strings.HasSuffix(text, "]") {
		return nil, false
	}
	numbers = make([]float64, 0, strings.Count(text, ",")+1)
	value, digits := int64(0), 0
	for k := 1; k < len(text); k++ {
		switch c := text[k]; {
		case c-'0' <= 9 && digits < longestWhole && (digits == 0 || value > 0):
			value, digits = 10*value+int64(c-'0'), digits+1
		case digits > 0 && (c == ',' || k == len(text)-1):
			numbers, value, digits = append(numbers, float64(value)), 0, 0
		default:
			return nil, false
		}
	}
	return numbers, true
}
