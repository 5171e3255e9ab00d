package source

import (
	"errors"
	"slices"
	"strings"
)

// Advice is a way to another reading. The user sees it only after the file has been read cleanly under its flags.
type Advice struct {
	// If completes the sentence "if …, give the flags".
	If    string
	Flags []Flag
}

// If is the advice to give some flags if a condition holds.
func If(condition string, flags ...Flag) Advice { return Advice{condition, flags} }

func (a Advice) String() string {
	var give, leave, steps []string
	for _, f := range a.Flags {
		if f.Off {
			leave = append(leave, f.String())
		} else {
			give = append(give, f.String())
		}
	}
	if leave != nil {
		steps = append(steps, "leave out "+strings.Join(leave, " "))
	}
	if give != nil {
		steps = append(steps, "give "+strings.Join(give, " "))
	}
	return "if " + a.If + ", " + strings.Join(steps, " and ")
}

// Advised is a refusal with the ways round it.
type Advised struct {
	Err    error
	Advice []Advice
}

func (e *Advised) Error() string { return e.Err.Error() }
func (e *Advised) Unwrap() error { return e.Err }

// Advise adds advice to an error, after any that it has.
func Advise(err error, advice ...Advice) error {
	return &Advised{err, slices.Concat(AdviceOf(err), advice)}
}

// AdviceOf returns the advice that an error carries.
func AdviceOf(err error) []Advice {
	if advised, ok := errors.AsType[*Advised](err); ok {
		return advised.Advice
	}
	return nil
}
