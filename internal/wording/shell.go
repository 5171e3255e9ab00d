package wording

import "strings"

// ShellWords splits a command as a shell does: at
// blanks, but not inside quotes. Nothing is expanded. A backslash is kept, as Windows paths need, unless it
// escapes a blank or a quote. A quote that is never closed stays an ordinary character, and makes closed false.
func ShellWords(text string) (words []string, closed bool) {
	var word strings.Builder
	begun, closed := false, true // an empty pair of quotes begins a word too
	for text += " "; text != ""; {
		piece, rest := text[:1], text[1:]
		switch piece {
		case " ", "\t", "\n":
			if begun {
				words = append(words, word.String())
			}
			word.Reset()
			begun, text = false, rest
			continue
		case `\`:
			if len(rest) > 1 && strings.ContainsAny(rest[:1], " \t\n'\"") {
				piece, rest = rest[:1], rest[1:]
			}
		case `'`, `"`:
			if inside, after, ok := untilQuote(rest, text[0]); ok {
				piece, rest = inside, after
			} else {
				closed = false
			}
		}
		word.WriteString(piece)
		begun, text = true, rest
	}
	return words, closed
}

// untilQuote cuts text at its closing quote. Inside double quotes, a backslash escapes any such quote but the last.
func untilQuote(text string, quote byte) (inside, after string, ok bool) {
	var kept []byte
	for k := 0; k < len(text); k++ {
		if text[k] == quote {
			return string(kept), text[k+1:], true
		}
		if quote == '"' && text[k] == '\\' && strings.HasPrefix(text[k+1:], `"`) && strings.Contains(text[k+2:], `"`) {
			k++
		}
		kept = append(kept, text[k])
	}
	return "", "", false
}
