package protocol

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"runtime/debug"
	"syscall"

	"resdom/gosrc/generate"
	"resdom/gosrc/solve"
)

// reply is a reply being built: the fields of its header, and its arrays.
type reply struct {
	fields map[string]any
	parts  message
}

func (out *reply) encode() (_ []byte, err error) {
	out.parts["header"], err = json.Marshal(out.fields)
	return out.parts.encode(), err
}

// sendMore sends a reply that is not the last, and empties it.
func (r *request) sendMore(out *reply) error {
	_, err := r.exchange(out)
	return err
}

// exchange is sendMore, and returns the host's answer too.
func (r *request) exchange(out *reply) ([]byte, error) {
	out.fields["more"] = true
	encoded, err := out.encode()
	if err != nil {
		return nil, err
	}
	clear(out.fields)
	clear(out.parts)
	return r.send(encoded)
}

// sender hands a reply to the host, and returns the host's answer, if it has one.
type sender = func(reply []byte) (answer []byte, err error)

// Run answers one request on the caller's goroutine, and returns the last reply.
// Earlier ones go to send, which holds the work back by blocking, and ends it by
// failing. Run never panics: every failure is a reply with an "error". progress may be nil.
func Run(ctx context.Context, request []byte, progress *solve.Progress, send sender) (encoded []byte) {
	defer func() {
		if cause := recover(); cause != nil {
			encoded = errorReply(fmt.Errorf("%v\n%s", cause, debug.Stack()))
		}
	}()
	r, err := parseRequest(request)
	if err != nil {
		return errorReply(badInput(err))
	}
	r.progress, r.send = progress, send
	operation, known := operations[r.Operation]
	if !known {
		return errorReply(badInput(fmt.Errorf("unknown operation %.40q", r.Operation)))
	}
	defer r.holdProofFiles()()
	out := &reply{map[string]any{}, message{}}
	if err := operation(ctx, r, out); err != nil {
		return errorReply(err)
	}
	encoded, err = out.encode()
	if err != nil {
		return errorReply(err)
	}
	return encoded
}

// failure is the "error" of a reply.
type failure struct {
	Kind string `json:"kind"` // input, memory, write, time, cancelled or fault
	// Message writes a vertex as its index between two NULs, for the host to
	// replace with a label.
	Message string  `json:"message"`
	Errno   int     `json:"errno,omitempty"` // for the kind "write", if the system gave one
	Width   int     `json:"width"`           // this and the rest are for the kind "memory"
	Need    float64 `json:"need"`
	Limit   int64   `json:"limit"`
}

// markVertex writes a vertex for a failure's Message.
func markVertex(v int) string { return fmt.Sprintf("\x00%d\x00", v) }

// describer is an error that can call vertices by other names.
type describer interface {
	error
	Describe(vertexName func(int) string) string
}

func classify(err error) failure {
	if limit, ok := errors.AsType[*solve.LimitError](err); ok {
		need := min(limit.Need, math.MaxFloat64) // JSON has no infinity
		return failure{Kind: "memory", Message: err.Error(), Width: limit.Width, Need: need, Limit: limit.Limit}
	}
	if _, ok := errors.AsType[*solve.WriteError](err); ok {
		errno, _ := errors.AsType[syscall.Errno](err)
		return failure{Kind: "write", Message: err.Error(), Errno: int(errno)}
	}
	if _, ok := errors.AsType[*generate.TooLargeError](err); ok {
		return failure{Kind: "memory", Message: err.Error(), Width: -1}
	}
	if fault, ok := errors.AsType[describer](err); ok {
		text := fault.Describe(markVertex)
		return failure{Kind: "input", Message: "bad decomposition: " + text}
	}
	kind := "fault"
	if _, ok := errors.AsType[*solve.InputError](err); ok {
		kind = "input"
	} else if errors.Is(err, context.DeadlineExceeded) {
		kind = "time"
	} else if errors.Is(err, context.Canceled) {
		kind = "cancelled"
	}
	return failure{Kind: kind, Message: err.Error()}
}

func errorReply(err error) []byte {
	header, err := json.Marshal(map[string]failure{"error": classify(err)})
	if err != nil {
		header = []byte(`{"error": {"kind": "fault", "message": "an error could not be encoded"}}`)
	}
	return message{"header": header}.encode()
}
