// The rows of each part, for sweeps, and the rows of each edge, for edits.
#pragma once

#include "fast/dual/dual.h"

// Each builds its index if that is out of date.
// With slices, those take the place of the parts.
Status rows_index_by_part(Rows *rows, const Graph *graph);
Status rows_index_by_edge(Rows *rows, const Graph *graph);

void rows_forget_indices(Rows *rows);
