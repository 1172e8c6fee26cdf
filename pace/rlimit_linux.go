//go:build !race

package main

// Under too low a ulimit -v or -d, Go's runtime dies with a stack trace before
// any Go code runs. Where cgo is on, this constructor first makes the mappings
// that the runtime is about to make, and explains a refusal.

/*
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { exit_stopped = 3 };

// Sizes in MiB. The runtime goes on without its scavenger's index if that is refused.
enum { page_summaries = 586, scavenger_index = 512, first_heap = 64, writable = 56 };

static void *map(size_t mebibytes, int protection) {
	return mmap(NULL, mebibytes << 20, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
}

static int fits(size_t mebibytes, int protection) {
	void *block = map(mebibytes, protection);
	return block != MAP_FAILED && munmap(block, mebibytes << 20) == 0;
}

static int runtime_fits(void) {
	size_t index = fits(page_summaries + scavenger_index, PROT_NONE) ? scavenger_index : 0;
	return fits(page_summaries + index + first_heap + writable, PROT_NONE);
}

static void refuse(char flag, rlim_t limit, const char *enough) {
	fprintf(stderr, "resdom: Go's runtime cannot start under ulimit -%c %llu; try %s or more\n",
		flag, (unsigned long long)limit >> 10, enough);
	_exit(exit_stopped);
}

// By default each thread takes 8 MiB of stack and 64 MiB for malloc, and Go uses neither.
static void shrink_threads(void) {
#ifdef __GLIBC__
	pthread_attr_t attributes;
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, 256 << 10);
	pthread_setattr_default_np(&attributes);
	mallopt(M_ARENA_MAX, 1);
#endif
}

__attribute__((constructor)) static void check_rlimits(void) {
	struct rlimit limit;
	if (sizeof(void *) < 8) return; // the runtime reserves little there
	if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
		shrink_threads();
		if (!runtime_fits()) refuse('v', limit.rlim_cur, "1400000");
	}
	if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
		shrink_threads();
		if (!fits(writable, PROT_READ | PROT_WRITE)) refuse('d', limit.rlim_cur, "150000");
	}
}
*/
import "C"
