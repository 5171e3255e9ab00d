package store

import "golang.org/x/sys/unix"

// networkFileSystem names the kind of network file system that holds a folder, if it is on one.
func networkFileSystem(folder string) string {
	var stat unix.Statfs_t
	if unix.Statfs(folder, &stat) != nil || stat.Flags&unix.MNT_LOCAL != 0 {
		return ""
	}
	return unix.ByteSliceToString(stat.Fstypename[:])
}
