package host

import (
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// headroom takes the heap's unused bytes: those still resident, and those only mapped.
func headroom(resident, mapped int64) int64 {
	root := os.DirFS("/")
	room := systemRoom(root) + resident
	for resource, usage := range map[int]string{unix.RLIMIT_AS: "VmSize:", unix.RLIMIT_DATA: "VmData:"} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			const arena = 64 << 20 // the runtime maps address space in steps of this size
			used, _ := number(root, "proc/self/status", usage)
			room = min(room, max(int64(limit.Cur)-used<<10-arena, arena/4)+resident+mapped)
		}
	}
	return room
}

// systemRoom returns the least that the machine and any enclosing control group has free.
func systemRoom(root fs.FS) int64 {
	room := int64(assumedMemory)
	if available, ok := number(root, "proc/meminfo", "MemAvailable:"); ok {
		room = available << 10
	}
	return min(room, cgroupRoom(root))
}

// number returns the integer after key on the first line of a file that starts with it.
func number(root fs.FS, file, key string) (int64, bool) {
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		if rest, found := strings.CutPrefix(line, key); found {
			digits, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.ParseInt(digits, 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
