package models_test

import (
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"scplab/algo/scp"
	"scplab/internal/input"
	"scplab/internal/input/inputtest"
	"scplab/internal/testkit"
)

func TestRowsAndBoundsBecomeTheQuestion(t *testing.T) {
	lp := func(rows, bounds string) string {
		return "Minimize\n a + 2 b + 3 c\nSubject To\n" + rows + "\nBounds\n" + bounds + "\nGeneral\n a b c\nEnd\n"
	}
	mps := func(kind, rest string) string {
		return "NAME t\nROWS\n N o\n " + kind + " r\nCOLUMNS\n m 'MARKER' 'INTORG'\n a o 1 r 1\n b o 2 r 1\n m 'MARKER' 'INTEND'\nRHS\n s r 2\n" + rest + "ENDATA\n"
	}
	for text, want := range map[string]string{
		lp("r: a + b >= 2\ns: b + c = 1\nt: a + c <= 3", "a <= 2.5"): "r:2 s:1..1 t:0..3 copies[2 any any]",
		lp("r: 0.1 a + 0.1 b >= 0.3\ns: -2 b - 2 c <= -3", ""):       "r:3 s:2 copies[any any any]",
		lp("r: 1 <= a + b <= 2\ns: 3 >= b + c >= 2", "b <= 1"):       "r:1..2 s:2..3 copies[any 1 any]",
		lp("r: a + b >= 1\nr2: b + a <= 2\ns: c = 1", ""):            "r:1..2 s:1..1",
		lp("r: a + b + c >= 2\ns: a + b >= 0", "a >= 1\nb >= 3"):     "r:2 s:0 b >= 3:3 copies[any any any] required[0]",
		lp("r: a + b >= 1\ns: c = 1\nt: a + b >= 0\nu: a <= 4", ""):  "r:1 c = 1:1",
		mps("G", "RANGES\n s r 3\n"):                                 "r:2..5",
		mps("L", "RANGES\n s r 1\n"):                                 "r:1..2",
		mps("E", "RANGES\n s r -1\n"):                                "r:1..2",
		mps("E", "BOUNDS\n LO s a 0\n"):                              "r:2..2 copies[any 1]",
	} {
		if got := inputtest.Asks(inputtest.Parse(t, text, input.Options{})); got != want {
			t.Errorf("%s asks %s, not %s", text, got, want)
		}
	}
}

// asked gives a small instance random needs and copies, and upper limits unless it has a limit.
func asked(t *testing.T, seed uint64, limit scp.Limit) *scp.Instance {
	in, rng := testkit.Random(t, 7, 6, 0.6, seed), rand.New(rand.NewPCG(seed, 1))
	q := scp.Question{Limit: limit, Required: scp.Cover{rng.Int32N(6)}, Weights: scp.Costs{Decimals: 1}}
	for i := range in.Rows() {
		need := max(rng.Int32N(3), 2-int32(i))
		q.Needs, q.Weights.Units = append(q.Needs, need), append(q.Weights.Units, rng.Int64N(30))
		if limit.Kind == "" {
			q.Most = append(q.Most, []int32{need, need + 2, scp.Any, scp.Any}[rng.IntN(4)])
			if len(in.Row(int32(i))) == 1 { // an upper limit on one variable is read as its bound
				q.Most[i] = scp.Any
			}
		}
	}
	for range in.Columns() {
		q.Copies = append(q.Copies, []int32{1, 2, scp.Any}[rng.IntN(3)])
	}
	in, err := in.With(q)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestNeedsAndBoundsSurviveTheRoundTrip(t *testing.T) {
	for seed := range uint64(200) {
		in := asked(t, seed, scp.Limit{})
		if text := string(inputtest.Written("lp", in)); inputtest.Parse(t, text, input.Options{}).Instance.Hash() != in.Hash() {
			t.Fatalf("it came back as another problem:\n%s", text)
		}
	}
}

// bestOf tries every choice of up to two copies of the columns from j on.
func bestOf(in *scp.Instance, cover scp.Cover, j int32) float64 {
	if int(j) == in.Columns() {
		if cost, err := in.Verify(cover); err == nil {
			return cost
		}
		return math.Inf(1)
	}
	return min(bestOf(in, cover, j+1), bestOf(in, append(cover, j), j+1), bestOf(in, append(cover, j, j), j+1))
}

func TestCBCSolvesEveryWrittenQuestion(t *testing.T) {
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not installed")
	}
	limits := []scp.Limit{{}, {Kind: scp.MaxSets, Amount: 2}, {Kind: scp.Budget, Amount: 120.5}, {Kind: scp.Share, Amount: 80}}
	for seed := range uint64(16) {
		in, path := asked(t, seed, limits[seed%4]), filepath.Join(t.TempDir(), "f.lp")
		if err := os.WriteFile(path, inputtest.Written("lp", in), 0o600); err != nil {
			t.Fatal(err)
		}
		out, err := exec.Command("cbc", path, "solve").Output()
		got := math.Inf(1)
		if match := regexp.MustCompile(`Objective value: +(\S+)`).FindSubmatch(out); match != nil {
			got, _ = strconv.ParseFloat(string(match[1]), 64)
		} else if err != nil || !strings.Contains(string(out), "infeasible") {
			t.Fatalf("%v: %s", err, out)
		}
		if want := bestOf(in, nil, 0); got != want && math.Abs(got-want) > 1e-6 {
			t.Errorf("seed %d: CBC found %v, and brute force %v", seed, got, want)
		}
	}
}

func TestPlainLayoutsRefuseAQuestion(t *testing.T) {
	for _, layout := range []string{"orlib", "rail"} {
		var text strings.Builder
		write, _ := input.Writer(layout)
		if err := write(&text, &input.File{Instance: asked(t, 1, scp.Limit{})}); err == nil || text.Len() > 0 {
			t.Errorf("%s wrote %q", layout, text.String())
		}
	}
}
