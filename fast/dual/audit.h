// The dual's derived state, worked out again from the weights and the prices. Linear time.
#pragma once

#include "fast/dual/dual.h"

bool reduced_weights_and_column_sums_hold(const Dual *dual);
bool candidates_hold(const Dual *dual);
bool bound_holds(const Dual *dual); // it needs the reduced weights to hold

// For after any phase. The bound may be stale.
static inline void dual_audit(const Dual *dual) {
  invariant(reduced_weights_and_column_sums_hold(dual));
  invariant(candidates_hold(dual));
}
