// The step that sweeps spend their time on: how far must one row's price move to make it tight?
#pragma once

#include "fast/run/lanes.h"

// The edges of a row. When the price rises by s, edge i takes the value
// x = centre + (reduced - coefficient * s) / proximal_weight, clamped to [0, 1].
typedef struct {
  float centre[LANES], reduced[LANES], proximal_weight[LANES], coefficient[LANES];
} EdgeBlock;

// Returns the rise, at least `least`, at which the row's activity, the sum of coefficient * x, is
// within `tolerance` of `right_side`, or below it at `least`. It overwrites the blocks.
typedef float (*LineSearch)(EdgeBlock *blocks, uint32_t edges, float right_side, float least,
                            float tolerance);

// The best version for this processor. All versions give the same bits.
LineSearch line_search_choose(bool portable);
