// The complete search for augmenting trails, on which a local certificate rests.
#pragma once

#include "fast/primal/primal.h"

typedef struct {
  uint64_t budget;
  uint64_t last_step;  // of the run's count, after which the search is undecided
  bool uses_defects;   // needs `bound` up to date, and the prices in the certificate
  bool stops_at_first; // trail
} SearchLimits;

// Applies trails until none within the budget is left (SEARCH_NONE), which proves that budget.
Status search_completely(Primal *primal, const Dual *dual, Run *run, SearchLimits limits,
                         SearchResult *result);
