package store

import (
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// writable sees the read-only attribute of files; SQLite reports any other refusal.
func writable(path string) bool {
	info, err := os.Stat(path)
	return err == nil && (info.IsDir() || info.Mode()&0o200 != 0)
}

// networkFileSystem names the kind of network file system that holds a folder, if it is on one.
func networkFileSystem(folder string) string {
	root, err := windows.UTF16PtrFromString(filepath.VolumeName(folder) + `\`)
	if err == nil && windows.GetDriveType(root) == windows.DRIVE_REMOTE {
		return "a network drive"
	}
	return ""
}
