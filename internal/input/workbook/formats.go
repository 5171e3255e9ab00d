package workbook

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"scplab/internal/input/source"
)

// floatDigits is how many digits of a number a spreadsheet keeps. It stores more, which are noise.
const floatDigits = 15

// format is what a cell's number format makes of a number, as far as that can turn it into a name or a time.
type format struct {
	shows showing
	// pattern is for asPattern: 0 and # stand for digits, and a backslash comes before any other byte.
	pattern  string
	decimals int
}

type showing int

const (
	asStored showing = iota
	asPattern
	asDate
	asTime
)

func (b *book) readFormats(part string) ([]format, error) {
	var styles struct {
		Custom []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			ID int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := decodePart(b, part, &styles); err != nil {
		return nil, err
	}
	custom := map[int]format{2: {shows: asPattern, pattern: "0", decimals: 2}}
	for _, f := range styles.Custom {
		custom[f.ID] = parseFormat(f.Code)
	}
	formats := make([]format, len(styles.Cells))
	for k, style := range styles.Cells {
		f, known := custom[style.ID]
		switch n := style.ID; { // the built-in formats
		case known:
		case n >= 18 && n <= 21, n == 32, n == 33, n >= 45 && n <= 47:
			f.shows = asTime
		case n >= 14 && n <= 22, n >= 27 && n <= 36, n >= 50 && n <= 58:
			f.shows = asDate
		}
		formats[k] = f
	}
	return formats, nil
}

// parseFormat looks at a format's first section, which is for numbers above zero.
func parseFormat(code string) format {
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code)
	if len(sections) == 0 {
		return format{}
	}
	f, clock, point, plain := format{shows: asPattern}, "", false, true
	for _, token := range sections[0].Items {
		switch token.TType {
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			clock += strings.ToLower(token.TValue)
		case nfp.TokenTypeDecimalPoint:
			point = true
		case nfp.TokenTypeGeneral:
			f.pattern += "0"
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder:
			if point {
				f.decimals += strings.Count(token.TValue, "0")
			} else {
				f.pattern += token.TValue
			}
		case nfp.TokenTypeLiteral:
			for _, c := range []byte(token.TValue) {
				f.pattern += string([]byte{'\\', c})
			}
		case nfp.TokenTypeColor, nfp.TokenTypeAlignment:
		default:
			plain = false
		}
	}
	switch {
	case strings.ContainsAny(clock, "hs") && !strings.ContainsAny(clock, "yd"), strings.HasPrefix(strings.ToLower(code), "[m"):
		return format{shows: asTime}
	case clock != "":
		return format{shows: asDate}
	case !plain:
		return format{}
	}
	return f
}

// code is a whole number as a format pads it or puts letters before it: 007, S-12, 555-0100.
var code = source.Pattern(`^(?:0\d+|\pL[\pL .#_-]*\d+|\d+(?:-\d+)+)$`)

// text never loses a digit of the stored value, which may be a cost or a distance.
func (f format) text(stored string, isAmount, from1904 bool) string {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsInf(value, 0) || math.IsNaN(value) {
		return stored
	}
	whole := value == math.Trunc(value)
	if len(stored) > floatDigits && !whole { // 1.1 is stored as 1.1000000000000001
		stored = strconv.FormatFloat(value, 'g', -1, 64)
	}
	switch {
	case value < 0 || value > 1e15:
	case f.shows == asTime && (value < 1000 || isAmount), f.shows == asDate && value < 1 && !isAmount:
		seconds := int64(math.Round(min(value, 1e9) * 24 * 60 * 60))
		return strings.TrimSuffix(fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), ":00")
	case isAmount || f.shows == asStored:
	case f.shows != asPattern:
		if moment, err := excelize.ExcelDateToTime(value, from1904); err == nil {
			return dateOf(moment)
		}
	case whole && f.decimals == 0:
		if shown := f.fill(strconv.FormatFloat(value, 'f', 0, 64)); code().MatchString(shown) && (shown[0] == '0' || !source.IsAmount(shown)) {
			return shown
		}
	case !whole && f.pattern == "0": // a name such as 1.10
		shown := strconv.FormatFloat(value, 'f', f.decimals, 64)
		if same, _ := strconv.ParseFloat(shown, 64); same == value && !source.MayBeThousands(shown) {
			return shown
		}
	}
	return stored
}

// fill puts digits into the pattern from the right. Its first place takes those that are left over.
func (f format) fill(digits string) string {
	var pieces []string // each a place or a literal byte
	first := -1
	for k := 0; k < len(f.pattern); k++ {
		if f.pattern[k] == '\\' {
			k++
			pieces = append(pieces, f.pattern[k-1:k+1])
			continue
		} else if first < 0 {
			first = len(pieces)
		}
		pieces = append(pieces, f.pattern[k:k+1])
	}
	for k := len(pieces) - 1; k >= 0; k-- {
		switch piece := pieces[k]; {
		case len(piece) == 2:
			pieces[k] = piece[1:]
		case digits == "":
			pieces[k] = strings.Trim(piece, "#")
		case k == first:
			pieces[k], digits = digits, ""
		default:
			pieces[k], digits = digits[len(digits)-1:], digits[:len(digits)-1]
		}
	}
	return strings.TrimSpace(strings.Join(pieces, ""))
}

// dateOf writes a date as ISO 8601 does, so that names sort by time and no two dates share one.
func dateOf(moment time.Time) string {
	moment = moment.Round(time.Second)
	clock := strings.TrimSuffix(moment.Format(time.TimeOnly), ":00")
	if clock == "00:00" {
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateOnly) + " " + clock
}

// isoDate is dateOf for a cell that stores its date as text.
func isoDate(stored string) string {
	if moment, err := time.Parse("2006-01-02T15:04:05", strings.TrimSuffix(stored, "Z")); err == nil {
		return dateOf(moment)
	}
	return stored
}
