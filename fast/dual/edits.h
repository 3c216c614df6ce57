// How the prices follow a change of the graph. Each call leaves them valid, with `bound` exact.
#pragma once

#include "fast/dual/dual.h"

// After a vertex or an edge was added.
Status dual_follow_growth(Dual *dual);

// After the edge's weight was changed from `before`.
Status dual_follow_weight(Dual *dual, Run *run, EdgeId edge, Weight before);

// Retires the edge's rows: all of them if `leg` is NO_EDGE, or else only its triangle with `leg`.
Status dual_retire_rows(Dual *dual, EdgeId edge, EdgeId leg);
