// What a double means as a weight: the shortest decimal that reads back as it, and of those the
// nearest.
#pragma once

#include "core/base/decimal.h"

// For a finite value.
Decimal shortest_decimal(double value);

// Such a double is its own shortest decimal.
static inline bool is_small_whole(double value) {
  return value > -1e15 && value < 1e15 && value == (double)(int64_t)value;
}
