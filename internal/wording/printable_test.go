package wording

import "testing"

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{
		"\x1b[1;31mError\x1b[0m: [1] é":                 "Error: [1] é",
		"\x1b[38:5:196mred\x1b(B\x1b[m\x1b[2K\x1b[?25l": "red",
		"\x1b]8;;file:///a\x1b\\link\x1b]8;;\x1b\\":     "link",
		"\x1b]0;title\aBell\a\u009b1m":                  "Bell ",
		"10%\r20%\r\nnext\tline\b\x1b":                  "10% 20%\nnext line  ",
	} {
		if got := Printable(text); got != want {
			t.Errorf("%q gave %q, not %q", text, got, want)
		}
	}
}
