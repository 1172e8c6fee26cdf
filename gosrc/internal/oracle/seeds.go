package oracle

import "os"

// Long reports whether the long tests run, as under "make test-long".
func Long() bool { return os.Getenv("RESDOM_LONG") != "" }

// Seeds returns how many seeds a property test tries: few by default, and all in the long run.
func Seeds(few, all int) int {
	if Long() {
		return all
	}
	return few
}
