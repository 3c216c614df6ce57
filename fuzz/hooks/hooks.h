// The library's allocations, reads, tasks (core/base/team.h) and work on memory. The linker sends
// those calls here, where they can be counted and disturbed.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_SITES = 256 };

// The places in the code that allocate, in the order of their first calls. One call can be made to
// fail.
typedef struct {
  struct {
    const void *address;
    uint32_t calls;
  } sites[MOST_SITES];
  size_t site_count;
  size_t failing_site;
  uint32_t failing_call; // of that site, from 1; 0 fails none
} Allocations;

// Counts the allocations of this thread from now on. NULL ends that.
void watch_allocations(Allocations *allocations);

// The sizes of all arrays that this thread has made or resized, whether or not they are freed.
uint64_t bytes_allocated_so_far(void);

// While it is on, each other read of this thread is interrupted, and the rest come up short, as on
// a pipe.
void disturb_reads(bool is_on);

// From now on, tasks run one at a time in an order that follows from the seed. Under
// ThreadSanitizer they are also dealt to threads that it takes to run at once. A seed of 0 gives
// the library its own threads back. So a race shows whatever the load on the machine.
void schedule_tasks(uint64_t seed);

// The branches that the library has taken so far, by the counters of -fprofile-instr-generate, plus
// the cache lines that it has cleared, copied or scanned. Always 0 in a build without those
// counters. This measure misses no loop and does not depend on the machine's load.
uint64_t work_so_far(void);

void work_add_filled_bytes(size_t count);
