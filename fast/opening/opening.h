// The first sweeps on a large sparse graph. They run in floats on a layout of their own, before the
// graph has its links, so that the two never take up memory together. They prove
// nothing: the dual takes their prices as it would take any, and adds up the bound exactly.
#pragma once

#include "fast/opening/triangles.h"

// Prices are in units. Zeroed, it stands for none.
typedef struct {
  float *prices;             // of the vertices
  uint16_t *centres;         // of the edges, in units of 1/FULL
  PricedTriangle *triangles; // distinct and forbidden
  size_t triangle_count;
  float proximal_share; // of the last sweep
} Opening;

// `opening` is zeroed, and stays so if the run is already over. Free it even after a failure.
Status opening_play(Opening *opening, Run *run, const Graph *graph, const Outline *outline);

void opening_free(Opening *opening);
