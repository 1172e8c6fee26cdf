package solve

import (
	"errors"
	"fmt"

	"resdom/gosrc/internal/budget"
)

// InputError reports an instance, a query or an option that cannot be used.
type InputError struct{ Err error }

func (e *InputError) Error() string { return e.Err.Error() }
func (e *InputError) Unwrap() error { return e.Err }

func badInput(format string, args ...any) error { return &InputError{fmt.Errorf(format, args...)} }

// WriteError reports that a proof could not be written. Err is the system's error, with the path.
type WriteError struct{ Err error }

func (e *WriteError) Error() string { return "cannot write the proof: " + e.Err.Error() }
func (e *WriteError) Unwrap() error { return e.Err }

// ErrStoppedEarly is the cause of a WriteError if a stop came too soon for any proof.
var ErrStoppedEarly = errors.New("the run was stopped before the OPB file was whole")

// LimitError reports work that cannot fit in memory. Its message gives the
// width, a limit to try, and what else may help.
type LimitError struct {
	Width   int     // of the best decomposition found, or -1 if none is to blame
	Need    float64 // bytes that should do; finite. If it is not above Limit, more memory would not help
	Limit   int64
	Guessed bool // the work grows as it goes, so nothing tells how much it needs
}

func (e *LimitError) Error() string {
	const beyondAnyMachine = 1 << 50
	subject, remedy := "the input needs", "raise the limit"
	if e.Width >= 0 {
		subject = fmt.Sprintf("at width %d the tables need", e.Width)
		remedy += ", give a narrower decomposition, or include or exclude some vertices"
	}
	need, limit := budget.FormatBytes(e.Need), budget.FormatBytes(float64(e.Limit))
	switch {
	case e.Need <= float64(e.Limit) && e.Width < 0:
		return "the work is too large to be indexed, whatever the memory limit; include or exclude some vertices"
	case e.Need <= float64(e.Limit):
		return fmt.Sprintf("at width %d a table has more states than can be indexed, whatever the memory limit; "+
			"give a narrower decomposition, or include or exclude some vertices", e.Width)
	case e.Need > beyondAnyMachine:
		return fmt.Sprintf("%s more memory than any machine has, and the memory limit is %s; %s", subject, limit,
			remedy)
	case e.Guessed:
		return fmt.Sprintf("%s more memory, by an unknown amount: the memory limit is %s, so try at least %s; %s",
			subject, limit, need, remedy)
	}
	return fmt.Sprintf("%s about %s, and the memory limit is %s; %s", subject, need, limit, remedy)
}
