// Growing a piece, along the alternating walks of least defect from the edges that leave it.
#pragma once

#include "fast/exact/pieces.h"
#include "fast/run/heap.h"

// Where a piece must grow. It starts zeroed but for the first three fields.
typedef struct {
  Pieces *pieces;
  Primal *primal;
  Run *run;
  int32_t *row_changes; // scratch for each row, which is zero between uses
  Heap frontier;
  uint32_t *rows; // that the piece must own
  size_t row_count, row_capacity;
} Grower;

// A walk has reached the vertex, goes on by a chosen edge or another, and may still lose so much.
Status grower_reach(Grower *grower, Vertex v, bool needs_chosen, float gain);

// Takes in the frontier and the rows, if there are any, and then more vertices up to a share of the
// piece: first beyond the frontier, and then beyond any edge that leaves for less than the gain.
Status grower_grow(Grower *grower, uint32_t piece, const Core *core, float gain);

void grower_free(Grower *grower);
