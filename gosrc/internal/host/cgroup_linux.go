package host

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"
)

// controller names the files of one version of the memory controller.
type controller struct {
	mount  string
	limits []field
	usage  field
	cache  []field // the part of usage that the kernel reclaims before it kills
}

// field is a number in a group's file, after a key unless it stands alone.
type field struct{ file, key string }

var (
	version1 = controller{
		mount: "sys/fs/cgroup/memory",
		// The hierarchical limit covers the ancestors that a container cannot see.
		limits: []field{
			{file: "memory.limit_in_bytes"},
			{file: "memory.stat", key: "hierarchical_memory_limit "},
		},
		usage: field{file: "memory.usage_in_bytes"},
		cache: []field{
			{file: "memory.stat", key: "total_inactive_file "},
			{file: "memory.stat", key: "total_active_file "},
		},
	}
	version2 = controller{
		mount: "sys/fs/cgroup",
		// Past memory.high a group is not killed, but throttled almost to a halt.
		limits: []field{{file: "memory.max"}, {file: "memory.high"}},
		usage:  field{file: "memory.current"},
		cache:  []field{{file: "memory.stat", key: "inactive_file "}, {file: "memory.stat", key: "active_file "}},
	}
)

// cgroupRoom returns the least that any control group around this process has free.
func cgroupRoom(root fs.FS) int64 {
	room := int64(math.MaxInt64)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 {
			continue
		}
		c := version2
		if slices.Contains(strings.Split(fields[1], ","), "memory") {
			c = version1
		} else if fields[1] != "" {
			continue
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			room = min(room, c.room(root, group))
			if group == "/" {
				break
			}
		}
	}
	return room
}

// room returns what one group has free, or math.MaxInt64 if it has no limit.
func (c controller) room(root fs.FS, group string) int64 {
	read := func(f field) (int64, bool) { return number(root, path.Join(c.mount, group, f.file), f.key) }
	limit := int64(math.MaxInt64)
	for _, f := range c.limits {
		if bytes, set := read(f); set {
			limit = min(limit, bytes)
		}
	}
	if limit >= 1<<62 { // version 1 writes no limit as a huge number
		return math.MaxInt64
	}
	used, _ := read(c.usage)
	for _, f := range c.cache {
		bytes, _ := read(f)
		used -= bytes
	}
	return limit - max(0, used)
}
