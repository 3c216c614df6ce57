// The two searches for augmenting trails.
#pragma once

#include "fast/primal/chain.h"
#include "fast/run/run.h"

// The quick search, from every vertex at a defect. It may miss trails. The spare steps are
// shared out among its searches, on top of the effort.
Status search_defects(Engine *engine, Effort effort, uint64_t spare_steps);

// The quick search, from these vertices alone.
Status search_near(Engine *engine, Effort effort, const Vertex *roots, size_t count);

typedef struct {
  uint64_t budget;
  uint64_t last_step; // of the engine's count, after which the search is undecided
  bool uses_defects;  // needs `bound` up to date, and the prices in the certificate
  bool only_looks;    // stop at the first trail
} Thoroughness;

// The complete search: applies trails until none within the budget is left (SEARCH_NONE).
Status search_completely(Run *run, Thoroughness thoroughness, SearchResult *result);
