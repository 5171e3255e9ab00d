package input_test

import (
	"archive/tar"
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"testing"

	"github.com/ulikunitz/xz"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func packXZ(t *testing.T, data []byte) []byte {
	var packed bytes.Buffer
	w, err := xz.NewWriter(&packed)
	if err != nil {
		t.Fatal(err)
	}
	if _, err = w.Write(data); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot pack the sample")
	}
	return packed.Bytes()
}

func TestXZIsUnpackedWithinLimits(t *testing.T) {
	text := []byte(inputtest.Samples["orlib"])
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	_ = w.WriteHeader(&tar.Header{Name: "sample.txt", Size: int64(len(text))})
	_, _ = w.Write(text)
	_ = w.Close()
	for _, data := range [][]byte{text, archive.Bytes()} {
		if got := inputtest.Describe(inputtest.Parse(t, string(packXZ(t, data)), input.Options{})); got != inputtest.SampleProblem {
			t.Errorf("read as %s", got)
		}
	}
	greedy := packXZ(t, text)
	header := greedy[12:24]
	header[4] = 40 // a dictionary of 4 GiB
	binary.LittleEndian.PutUint32(header[8:], crc32.ChecksumIEEE(header[:8]))
	inputtest.CheckRefusals(t, map[string]inputtest.Refusal{
		"truncated":  {Text: string(packXZ(t, text)[:40]), Cause: "truncated"},
		"dictionary": {Text: string(greedy), Cause: "MiB of memory"},
	})
}

func TestANameLosesTheEndingsOfItsPacking(t *testing.T) {
	for _, path := range []string{"a/mine.txt.gz", "mine.txt.xz", "mine.tar.xz"} {
		if file, err := input.Parse(path, []byte(inputtest.Samples["orlib"]), input.Options{}); err != nil || file.Name != "mine" {
			t.Errorf("%s: %+v, %v", path, file, err)
		}
	}
}
