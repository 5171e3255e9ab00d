package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"unsafe"

	"github.com/klauspost/compress/gzip"

	"scplab/internal/input/source"
)

const (
	// MaxBytes is the size of the largest file, unpacked.
	MaxBytes int64 = 8 << 30
	// Past ratioCheckedFrom bytes, a packed file may not grow more than maxGzipRatio-fold: real instances grow less than 10-fold.
	ratioCheckedFrom = 128 << 20
	maxGzipRatio     = 100
)

// load reads a file, or standard input, up to the limit of size.
func load(path string) ([]byte, error) {
	file := os.Stdin
	if path != Stdin {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, inputError(path, errors.Unwrap(err))
		}
		defer file.Close()
	}
	var content bytes.Buffer
	if info, err := file.Stat(); err == nil {
		if info.IsDir() {
			return nil, inputError(path, errors.New("it is a folder: name the files in it"))
		}
		if info.Size() > MaxBytes {
			return nil, inputError(path, errTooLarge)
		}
		content.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := content.ReadFrom(io.LimitReader(file, MaxBytes+1)); err != nil {
		return nil, inputError(path, err)
	}
	if int64(content.Len()) > MaxBytes {
		return nil, inputError(path, errTooLarge)
	}
	return content.Bytes(), nil
}

var errTooLarge = fmt.Errorf("it is larger than the limit of %d GiB", MaxBytes>>30)

var errEmpty = errors.New("it is empty")

func unpack(data []byte) ([]byte, error) {
	if isXZ(data) {
		return unxz(data)
	}
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return gunzip(data)
	}
	return data, nil
}

func isWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

var errNoWorkbook = errors.New("it is not an .xlsx workbook: leave out --sheet")

// open loads and decodes a file that is not an instance. Of a workbook it prefers a sheet that is wanted.
func open(path string, options Options, wanted func(page) bool, notes *source.Notes) (src *source.File, err error) {
	data, err := load(path)
	if err != nil {
		return nil, err
	}
	switch data, err = unpack(data); {
	case err != nil:
	case isWorkbook(data):
		src, err = onePage(data, options, wanted, notes)
	case options.Sheet != "":
		err = errNoWorkbook
	default:
		src, err = openText(data, options, notes)
	}
	if err != nil {
		return nil, inputError(path, err)
	}
	return src, nil
}

// openText decodes text, which it may change.
func openText(data []byte, options Options, notes *source.Notes) (src *source.File, err error) {
	if err := refuseBySignature(data); err != nil {
		return nil, err
	}
	if data, err = decode(data, notes); err != nil {
		return nil, err
	}
	data = bytes.TrimRight(unixLines(data), "\x1a") // DOS ends a file with Ctrl-Z
	if data, err = unfence(data, notes); err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errEmpty
	}
	// The bytes never change again, and a copy of a large file would double the memory.
	return source.NewFile(unsafe.String(&data[0], len(data)), options), nil
}

func gunzip(packed []byte) ([]byte, error) {
	source := bytes.NewReader(packed)
	zip, err := gzip.NewReader(source)
	var data bytes.Buffer
	for err == nil {
		_, err = io.CopyN(&data, zip, 1<<20)
		size, used := int64(data.Len()), int64(len(packed)-source.Len())
		if size > MaxBytes {
			return nil, errTooLarge
		}
		if size > ratioCheckedFrom && size > maxGzipRatio*used {
			return nil, fmt.Errorf("the gzip stream grows more than %d-fold, which is past the limit: if it is genuine, unpack it first", maxGzipRatio)
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("the gzip stream is truncated or damaged: %w", err)
	}
	return data.Bytes(), nil
}
