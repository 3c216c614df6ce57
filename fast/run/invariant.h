// What the solver relies on is asserted in a checking build, which the fuzzers and the sanitized
// tests are. Any other build only compiles the conditions, and runs none of them.
#pragma once

#include <assert.h>

#ifdef TF2M_CHECKING
#define invariant assert
#else
#define invariant(holds) ((void)sizeof(!(holds)))
#endif
