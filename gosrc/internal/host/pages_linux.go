package host

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// PreferHugePages asks that the pages around a fresh heap array be huge ones.
// Filling a table costs less than faulting it in 4 KiB at a time. It is only
// advice, so a refusal is ignored.
func PreferHugePages(array []uint64) {
	const huge = 2 << 20
	start := uintptr(unsafe.Pointer(unsafe.SliceData(array)))
	from := start &^ (huge - 1)
	to := (start + uintptr(8*len(array)) + huge - 1) &^ (huge - 1)
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, from, to-from, unix.MADV_HUGEPAGE)
}
