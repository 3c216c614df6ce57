// Closing the gap that prices leave. The bound less a feasible set's weight is the sum of its
// defects, and none is negative. So the least defects of disjoint pieces come off the bound. Pieces
// start at the matching's defects, and grow until the matching is best in each, or is mended.
#pragma once

#include "fast/primal/primal.h"

// The most that the bound may exceed the weight by, for the goal. In millionths, and roughly.
Wide exact_allowed_gap(const Primal *primal, const Run *run);

// Works with the present prices until the goal is met or about so many steps are taken. Adds the
// pieces to `proof`, in the caller's numbering, and sets the bound that they give, in millionths.
Status exact_attempt(Primal *primal, Dual *dual, Run *run, uint64_t steps, Certificate *proof,
                     Wide *bound);
