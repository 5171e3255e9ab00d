//go:build unix

package store

import "golang.org/x/sys/unix"

// writable does not open the file: closing any descriptor of a database drops the process's locks on it.
func writable(path string) bool { return unix.Access(path, unix.W_OK) == nil }
