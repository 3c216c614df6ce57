// The worst weights for a fixed shape, which are the solution of a linear program:
//
//   minimise w(local side)   so that   no trail gains,  w(rival side) >= 1000,  each weight >= 1.
//
// Floating point only steers the search. What is reported comes from the verifier.
#pragma once

#include "fuzz/driver/hunt/trails.h"

typedef struct {
  double weights[SHAPE_EDGES];
  double ratio; // w(local side) / w(rival side)
} WorstWeights;

// False if no weights give a ratio below `ceiling`, which is often clear early.
bool find_worst_weights(const Shape *shape, const Trails *trails, double ceiling,
                        WorstWeights *worst);

// Small whole weights with the same ratio, under which no trail gains. False if none are found.
bool round_weights(const Shape *shape, const Trails *trails, const WorstWeights *worst,
                   Weight weights[SHAPE_EDGES]);

static const double RATIO_TOLERANCE = 1e-7;
