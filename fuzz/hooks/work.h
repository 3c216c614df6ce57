// A measure of the library's work that misses no loop and does not depend on the machine's load.
#pragma once

#include <stddef.h>
#include <stdint.h>

// The branches that the library has taken so far, by the counters of -fprofile-instr-generate, plus
// the cache lines that it has cleared, copied or scanned. Always 0 in a build without those
// counters.
uint64_t work_so_far(void);

void work_add_filled_bytes(size_t count);
