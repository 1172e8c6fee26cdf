// Package protocol runs requests to the solver in the background, for the extension
// module and for the command's worker. Its functions take and return only numbers and bytes.
//
// A request and a reply are each one message. All numbers are little-endian:
//
//	uint32        the number of parts
//	for each part:
//	  uint8       the length of its name
//	  uint64      the length of its data
//	  the name, then the data
//
// The part "header" is a JSON object, and the others are arrays of numbers.
// A request's header names an operation; see operations.go for the list and
// request.go for the fields and arrays. A reply's header holds the answer, or
// else the key "error". Serve carries the same messages through pipes.
//
// The operations "list", "ranked", "sample" and "decode_many" have several replies, and all but the
// last have the key "more". The first only accepts the request, and the last holds
// only the error, if any. The job rests after each until Advance is called, as
// it would on a full pipe.
//
// A reply with the key "question" asks the host for more of a file. Advance carries the answer.
package protocol
