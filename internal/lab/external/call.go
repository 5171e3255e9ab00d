package external

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"

	"scplab/internal/wording"
)

const (
	// More than this on stdout or on stderr is a flood.
	stdoutLimit = 64 << 10
	stderrLimit = 64 << 20
	// streamKept is how much of each stream a failed run keeps.
	streamKept = 2 << 10
	// drainTime is how long the pipes may stay open after the program has ended.
	drainTime = 200 * time.Millisecond
	// signalTime is how long awaitSignal waits.
	signalTime = 500 * time.Millisecond
)

// tail keeps the end of a stream, and raises the alarm if the stream is too long.
type tail struct {
	kept        []byte
	keep, limit int
	total       int
	alarm       func()
}

func (t *tail) Write(data []byte) (int, error) {
	if t.total += len(data); t.total > t.limit {
		t.alarm()
	}
	t.kept = append(t.kept, data...)
	t.kept = append(t.kept[:0], t.kept[max(0, len(t.kept)-t.keep):]...)
	return len(data), nil
}

func (t *tail) String() string {
	return strings.TrimSpace(strings.ReplaceAll(wording.Uncoloured(strings.ToValidUTF8(string(t.kept), "?")), "\x00", "?"))
}

// awaitSignal waits a moment if a program died of a signal. Slurm and a shutdown
// signal every process, and the run must not count as failed because scplab's came later.
func awaitSignal(ctx context.Context, exitCode int) {
	if exitCode == -1 || exitCode > 128 {
		select {
		case <-ctx.Done():
		case <-time.After(signalTime):
		}
	}
}

// call runs a program without a shell. When it returns, or scplab dies, the program and its children are gone.
func call(ctx context.Context, words []string, folder string, variables []string, timeout time.Duration) (stdout, stderr string, err error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	if timeout > 0 {
		defer time.AfterFunc(timeout, func() { cancel(fmt.Errorf("the runner timed out after %v (--run-timeout)", timeout)) }).Stop()
	}
	flood := func() { cancel(errors.New("the runner wrote too much output")) }
	out, errs := &tail{keep: stdoutLimit, limit: stdoutLimit, alarm: flood}, &tail{keep: streamKept, limit: stderrLimit, alarm: flood}

	command := exec.CommandContext(ctx, words[0], words[1:]...)
	command.Dir = folder
	// A budget or a state that scplab's own caller has set is not this run's.
	inherited := slices.DeleteFunc(command.Environ(), func(v string) bool {
		name, _, _ := strings.Cut(v, "=")
		return slices.Contains([]string{"SCPLAB_EVALUATIONS", "SCPLAB_SECONDS", "SCPLAB_STATE_FILE", "SCPLAB_ELITE_FILE"}, name)
	})
	command.Env, command.Stdout, command.Stderr, command.WaitDelay = append(inherited, variables...), out, errs, drainTime
	group, err := newGroup()
	if err != nil {
		return "", "", fmt.Errorf("cannot watch over the runner: %w", err)
	}
	defer group.close()
	command.Cancel = group.kill
	if err := group.start(command); err != nil {
		return "", "", fmt.Errorf("cannot start the runner (does its first line name an interpreter that exists?): %w", err)
	}
	if err = command.Wait(); errors.Is(err, exec.ErrWaitDelay) { // it ended well, but left a child behind
		err = nil
	} else if err != nil {
		awaitSignal(ctx, command.ProcessState.ExitCode())
		err = fmt.Errorf("the runner ended with %w", err)
	}
	if err != nil || out.total > out.limit {
		err = cmp.Or(context.Cause(ctx), err)
	}
	return out.String(), errs.String(), err
}
