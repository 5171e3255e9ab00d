//go:build unix

package main

import (
	"cmp"
	"database/sql"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"scplab/internal/testkit"
)

var askedKills = flag.Int("kills", 0, "how many signals TestKills must land on a live process")

func kills() int {
	if testkit.Thorough() {
		return cmp.Or(*askedKills, 60)
	}
	return cmp.Or(*askedKills, 20)
}

// killsPerRound is about the most signals that one database gets before its command is through.
const killsPerRound = 25

// victim is a command that is killed again and again until it gets through.
type victim struct {
	name, command string
	// midway describes a state that some kill must leave behind, and query finds it.
	midway, query string
}

const (
	shortRuns  = " --gene ants=1:4 --gene iterations=1:3"
	fewRuns    = " --population 2 --generations 4"
	withRunner = " --launcher sh --runner " + statefulRunner
)

var victims = []victim{{
	"study", "run small.txt --solver aco,ss,lagrange --mode control,tuning,fixed,random --population 3 --generations 6 --gene solutions=20:150" + shortRuns,
	"an experiment between its generations", "SELECT 1 FROM experiments WHERE status <> 'done' AND generations_done > 0",
}, {
	"evaluations", "run hard.txt --solver aco --population 400 --evaluations 3500" + shortRuns,
	"a part of a generation", "SELECT 1 FROM pending_runs",
}, {
	"tree", "run knot.txt",
	"a tree with open nodes", "SELECT 1 FROM memory JOIN experiments ON id = experiment_id WHERE kind = 'open' AND status <> 'done'",
}, {
	"race", "tune --solver aco --train hard.txt,demo --test small.txt --runs 48" + shortRuns,
	"a race with some of its runs", "SELECT 1 FROM race_runs JOIN races ON id = race_id WHERE stop IS NOT NULL AND status <> 'done'",
}, {
	"needs", "run knot.txt --need 2 --copies 2 --require 7" + fewRuns, "a question with its memory", "SELECT 1 FROM " + unfinishedMemory,
}, {
	"limit", "run knot.txt --max-sets 7-8" + fewRuns, "a question with its memory", "SELECT 1 FROM " + unfinishedMemory,
}, {
	"exact", "run tiles.txt --exactly" + fewRuns, "a question with its memory", "SELECT 1 FROM " + unfinishedMemory,
}, {
	"cuts", "run sparse.txt --gene branching=1 --population 1 --generations 4", "a proof with cuts", "SELECT 1 FROM " + cutsInMemory,
}, {
	"traces", "run small.txt --solver aco,ss --mode single --evaluations 1500 --seed 1-4",
	"traces beside an unfinished run", "SELECT 1 FROM traces, experiments WHERE status <> 'done'",
}, {
	"state", "run small.txt --parameters parameters.txt --mode control --population 3 --generations 8" + withRunner,
	"a runner's state", "SELECT 1 FROM " + stateInMemory,
}}

func TestKillsLeaveTheSameRows(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	f.run(hardInstance)
	f.run("generate --rows 60 --columns 150 --density 0.1 --output small.txt")
	f.run("generate --rows 90 --columns 300 --density 0.08 --min-cost 20 --max-cost 40 --output knot.txt")
	f.run("generate --rows 40 --columns 500 --density 0.1 --output tiles.txt")
	f.run("generate --rows 450 --columns 450 --density 0.007 --min-cost 10 --max-cost 14 --output sparse.txt")
	f.copyIn("testdata/"+statefulRunner, statefulRunner)
	f.write("parameters.txt", `step "--step " i (1, 9)`)
	for k, v := range victims {
		t.Run(v.name, func(t *testing.T) {
			if *askedKills == 0 && !slices.Contains([]string{"study", "race", "needs", "state"}, v.name) {
				testkit.Slow(t)
			}
			t.Parallel()
			wanted := max(1, kills()/len(victims))
			s := siege{folder: folder{t, f.path}, victim: v, rng: rand.New(rand.NewPCG(1, uint64(k))), perRound: min(wanted, killsPerRound)}
			began := time.Now()
			s.run(v.command + " --workers 2 --db " + v.name)
			s.unbroken = time.Since(began)
			want, rounds := s.rows(v.name), 0
			for ; s.landed < wanted || s.landedMidway == 0; rounds++ {
				if rounds > 100 && s.landedMidway == 0 {
					t.Fatalf("none of %d kills left %s", s.landed, v.midway)
				}
				db := fmt.Sprint(v.name, rounds)
				s.round(db)
				if s.run("verify --db " + db); s.rows(db) != want {
					t.Fatalf("the rows of round %d differ from those of the unbroken command", rounds)
				}
			}
			t.Logf("%d signals met a live process, in %d rounds; %d left %s", s.landed, rounds, s.landedMidway, v.midway)
		})
	}
}

// siege is the killing of one victim.
type siege struct {
	folder
	victim
	rng      *rand.Rand
	perRound int
	// unbroken is how long the command takes if it is left alone.
	unbroken time.Duration

	landed, landedMidway int
}

// round starts the command on a new database and signals it, until it ends by itself. Once its work is recorded, resume takes turns with it.
func (s *siege) round(db string) {
	signals := []syscall.Signal{syscall.SIGKILL, syscall.SIGKILL, syscall.SIGKILL, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGINT}
	for try, recorded := 1, false; ; try++ {
		line := s.victim.command
		if recorded && try%2 == 0 {
			if line = "resume"; strings.HasSuffix(s.victim.command, withRunner) {
				line += withRunner
			}
		}
		process, signal := s.start(fmt.Sprint(line, " --db ", db, " --workers ", 1+s.rng.IntN(5))), signals[s.rng.IntN(len(signals))]
		// The waits grow, so that the first kills fall while the database is being made, and the work does end.
		// Those of perRound tries add up to the unbroken time, on average.
		wait := 4 * s.rng.Float64() * float64(s.unbroken) * float64(try) / float64(s.perRound*s.perRound)
		timer := time.AfterFunc(time.Duration(wait), func() { _ = process.Process.Signal(signal) })
		code := exitCode(process.Wait())
		if timer.Stop(); code == 0 {
			return
		} else if code != -1 && code != exitSignal+int(signal) {
			s.Fatalf("after %v it exited with %d: %s", signal, code, process.Stderr)
		}
		s.landed++
		recorded = s.finds(db, "SELECT 1 FROM experiments UNION ALL SELECT 1 FROM races")
		if s.finds(db, s.query) {
			// What a kill leaves must be sound as it is, and not only once it has been resumed.
			if s.landedMidway++; s.landedMidway%5 == 1 {
				s.run("verify --db " + db)
			}
		}
	}
}

// finds reports whether a query has a row. It only reads, so that it leaves the recovery to scplab. A file that is not made yet has no rows.
func (f folder) finds(database, query string) bool {
	db, err := sql.Open("sqlite", "file:"+f.file(database)+"?mode=ro")
	must(f, err)
	defer db.Close()
	return db.QueryRow(query).Scan(new(int)) == nil
}
