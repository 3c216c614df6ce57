// The step that prices spend their time on: how far must one row's price move to make it tight?
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "core/base/status.h"

enum { LANES = 8 };

// The edges of a row. When the price rises by s, edge i takes the value
// centre + (reduced - coefficient * s) / softness, clamped to [0, 1].
typedef struct {
  float centre[LANES], reduced[LANES], softness[LANES], coefficient[LANES];
} Bundle;

// Returns the rise, at least `least`, at which the sum of coefficient * value is within
// `tolerance` of `limit`, or below it at `least`. It overwrites the bundles.
typedef float (*Balance)(Bundle *bundles, uint32_t edges, float limit, float least,
                         float tolerance);

// The best version for this processor. All versions give the same bits.
Balance balance_choose(bool portable);
