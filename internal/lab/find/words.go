package find

import (
	"os"
	"path/filepath"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/catalog"
)

// IsFile reports whether a word stands for a file.
func IsFile(word string) bool {
	_, err := os.Stat(word)
	return err == nil || word == input.Stdin
}

// SplitLists splits words at their commas, except those that name a file.
func SplitLists(words []string) (items []string) {
	for _, word := range words {
		if IsFile(word) {
			items = append(items, word)
		} else {
			items = append(items, strings.Split(word, ",")...)
		}
	}
	return items
}

// Expand replaces patterns such as scp4* by the files, or else the known names, that they match.
func Expand(words []string) (expanded []string, err error) {
	for _, word := range words {
		matches := []string{word}
		if !IsFile(word) && strings.ContainsAny(word, "*?[") {
			if matches = catalog.Names(word); len(matches) == 0 {
				matches, _ = filepath.Glob(word) // a bad pattern matches nothing
			}
			if len(matches) == 0 {
				return nil, fault.Inputf("%q matches no file and no known instance: `scplab instance` lists the names", word)
			}
		}
		expanded = append(expanded, matches...)
	}
	return expanded, nil
}

// AbsoluteIfFile makes the path of a file absolute, as the store records it, and leaves any other word alone.
func AbsoluteIfFile(word string) string {
	if path, err := filepath.Abs(word); err == nil && IsFile(word) {
		return path
	}
	return word
}
