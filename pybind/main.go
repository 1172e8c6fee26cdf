// Command pybind is the CPython extension module resdom._core. This file
// exports package protocol to C, and core.c presents those exports to Python.
// setup.py builds the two as a shared library, with the tag "cpython".
package main

// #cgo darwin LDFLAGS: -Wl,-undefined,dynamic_lookup
// #include <stddef.h>
// #include <stdint.h>
import "C"

import (
	"unsafe"

	"resdom/gosrc/protocol"
)

func main() {}

// ballast is never touched, and so takes no memory. It keeps the collector from running every hundred tiny jobs.
var ballast []byte

func init() { ballast = make([]byte, 8<<20) }

func borrow(data *C.char, size C.size_t) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(data)), size)
}

// resdomAwaitRuntime returns once every package is initialised, as any call from C does.
//
//export resdomAwaitRuntime
func resdomAwaitRuntime() {}

//export resdomNewID
func resdomNewID() C.int64_t { return C.int64_t(protocol.NewID()) }

//export resdomStart
func resdomStart(id C.int64_t, request *C.char, size C.size_t) bool {
	return protocol.Start(int64(id), borrow(request, size)) == nil
}

// resdomRunBriefly copies the reply, and returns its length. That is 0 if there is none yet, or it does not fit.
//
//export resdomRunBriefly
func resdomRunBriefly(request *C.char, size C.size_t, into *C.char, room C.size_t) C.size_t {
	reply := protocol.RunBriefly(borrow(request, size))
	if len(reply) > int(room) {
		return 0
	}
	return C.size_t(copy(borrow(into, room), reply))
}

//export resdomWait
func resdomWait(id, milliseconds C.int64_t) bool {
	return protocol.Wait(int64(id), int64(milliseconds))
}

//export resdomProgress
func resdomProgress(id C.int64_t) C.double { return C.double(protocol.Progress(int64(id))) }

//export resdomBounds
func resdomBounds(id C.int64_t, best, bound *C.double) bool {
	found, proved, known := protocol.Bounds(int64(id))
	*best, *bound = C.double(found), C.double(proved)
	return known
}

//export resdomAdvance
func resdomAdvance(id C.int64_t, answer *C.char, size C.size_t) {
	protocol.Advance(int64(id), borrow(answer, size))
}

//export resdomCancel
func resdomCancel(id C.int64_t) { protocol.Cancel(int64(id)) }

//export resdomRelease
func resdomRelease(id C.int64_t) { protocol.Release(int64(id)) }

// resdomResult copies as much of the reply as fits, and returns its whole
// length, or -1 if there is no reply.
//
//export resdomResult
func resdomResult(id C.int64_t, into *C.char, size C.size_t) C.int64_t {
	reply, err := protocol.Result(int64(id))
	if err != nil {
		return -1
	}
	copy(borrow(into, size), reply)
	return C.int64_t(len(reply))
}
