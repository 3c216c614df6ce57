// The quick search for augmenting trails. It may miss some.
#pragma once

#include "fast/primal/chain.h"

// From every vertex at a defect. The spare steps are shared out on top of the limits.
Status search_defects(Primal *primal, const Dual *dual, Run *run, ChainLimits limits,
                      uint64_t spare_steps);

// From these vertices alone.
Status search_near(Primal *primal, const Dual *dual, Run *run, ChainLimits limits,
                   const Vertex *roots, size_t count);

// Releases what searches keep between calls.
void search_release(Primal *primal);
