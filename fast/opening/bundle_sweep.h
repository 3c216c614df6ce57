// The sweep of fast/dual/sweep.h on bundles, in floats. The vertices are priced wave by wave, and
// then the triangles. Rows that are priced at once do not see each other's moves, which makes the
// result the same for any number of threads.
#pragma once

#include "fast/opening/price_pairs.h"
#include "fast/opening/triangles.h"

typedef struct {
  const Bundles *bundles;
  Triangles *triangles;
  PricePairs prices;
  float proximal_share;
} BundleSweep;

// Moves the centres too.
Status sweep_vertices(const BundleSweep *sweep, Run *run);

void sweep_triangles(const BundleSweep *sweep, Run *run);
