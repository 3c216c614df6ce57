// The order in which the library's threads take their tasks. The linker sends the library's calls
// of core/base/team.h here, so that a race shows whatever the load on the machine.
#pragma once

#include <stdint.h>

// From now on, tasks run one at a time in an order that follows from the seed. Under
// ThreadSanitizer they are also dealt to threads that it takes to run at once. A seed of 0 gives
// the library its own threads back.
void schedule_tasks(uint64_t seed);
