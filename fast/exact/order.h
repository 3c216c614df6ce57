// An order of elimination with little work. It is greedy in estimates of the table that a turn
// makes. Tries differ by noise, as for tensor networks (Gray and Kourtis, "Hyper-optimized tensor
// network contraction", 2021).
#pragma once

#include "fast/exact/core.h"

// Fills `order` with places. `work` is the estimated number of pairs of states, or INFINITY with no
// order if that is above `most_work`. Adds to the core's steps.
Status order_try(Core *core, uint32_t number, float most_work, uint32_t *order, float *work);
