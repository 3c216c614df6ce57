// From what a solver has shown to what it may promise, in exact integers. The verifier has its own
// arithmetic and does not use this.
#pragma once

#include "core/model/instance.h"

// What a solver has shown, in the weights that it was given.
typedef struct {
  Wide weight;
  Wide bound;      // floor(UB) of the certificate's prices; with none, the sum of positive weights
  uint64_t budget; // unless 0: no alternating trail of at most this cost is augmenting
  bool exhaustive; // the budget is at least the cost of all edges together, so M is optimal
} Evidence;

// What a run must show. Either proof is enough.
typedef struct {
  Ratio ratio;     // prices suffice when weight >= ratio * bound
  bool by_prices;  // false: only the budget may end the run
  uint64_t budget; // a local optimum for this budget suffices; 0 if none does
  bool by_pieces;  // elimination may lower the bound of the prices
} Goal;

// floor(part / whole) as a Ratio, at most RATIO_ONE; RATIO_ONE if whole is 0. Both are >= 0.
Ratio ratio_of(Wide part, Wide whole);

bool goal_is_met(const Goal *goal, const Evidence *evidence);
