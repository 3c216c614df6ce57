// The library's calls of read(), which the linker sends here. They can behave as on a pipe.
#pragma once

#include <stdbool.h>

// While it is on, each other read of this thread is interrupted, and the rest come up short.
void disturb_reads(bool is_on);
