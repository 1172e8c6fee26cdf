package host

import (
	"testing"
	"testing/fstest"
)

func TestSystemRoom(t *testing.T) {
	t.Parallel()
	const meminfo = "MemTotal: 9000 kB\nMemAvailable:    8000 kB\n"
	for name, test := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"nothing to read": {nil, assumedMemory},
		"no limit": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "0::/a\n", "sys/fs/cgroup/a/memory.max": "max\n",
		}, 8000 << 10},
		"a parent's limit, less what cannot be reclaimed": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max":   "max\n",
			"sys/fs/cgroup/a/memory.max":     "5000\n",
			"sys/fs/cgroup/a/memory.current": "3000\n",
			"sys/fs/cgroup/a/memory.stat":    "anon 1\ninactive_file 2000\n",
		}, 4000},
		"version 1, mounted at the container's own group": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "3:cpu:/x\n2:memory:/docker/x\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "7000\n",
			"sys/fs/cgroup/memory/memory.usage_in_bytes": "1000\n",
		}, 6000},
		"files in use are reclaimed too, but shared memory is not": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "0::/\n",
			"sys/fs/cgroup/memory.max":     "8000\n",
			"sys/fs/cgroup/memory.current": "7900\n",
			"sys/fs/cgroup/memory.stat":    "anon 100\nfile 7800\nshmem 300\ninactive_file 500\nactive_file 7000\n",
		}, 7600},
		"version 1 counts the files of the groups below": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "2:cpu,memory:/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "8000\n",
			"sys/fs/cgroup/memory/memory.usage_in_bytes": "7900\n",
			"sys/fs/cgroup/memory/memory.stat": "active_file 1\ntotal_inactive_file 800\n" +
				"total_active_file 7000\n",
		}, 7900},
		"version 1, limited by a group that is out of sight": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "2:memory:/job/step\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712\n",
			"sys/fs/cgroup/memory/memory.usage_in_bytes": "1000\n",
			"sys/fs/cgroup/memory/memory.stat": "hierarchical_memory_limit 4000\n" +
				"hierarchical_memsw_limit 9000\n",
		}, 3000},
		"throttled, with no hard limit": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "0::/a\n",
			"sys/fs/cgroup/a/memory.max":     "max\n",
			"sys/fs/cgroup/a/memory.high":    "3000\n",
			"sys/fs/cgroup/a/memory.current": "1000\n",
		}, 2000},
		"a hard limit below the throttle": {map[string]string{
			"proc/meminfo": meminfo, "proc/self/cgroup": "0::/a\n",
			"sys/fs/cgroup/a/memory.max":  "2500\n",
			"sys/fs/cgroup/a/memory.high": "3000\n",
		}, 2500},
	} {
		root := fstest.MapFS{}
		for file, text := range test.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := systemRoom(root); got != test.want {
			t.Errorf("%s: got %d, want %d", name, got, test.want)
		}
	}
}
