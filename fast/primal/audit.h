// The matching's derived state, worked out again from its edges.
#pragma once

#include "fast/primal/primal.h"

// Whether it is feasible, has this weight, and no search has left a mark. Linear time.
bool matching_holds(const Graph *graph, Wide weight);
