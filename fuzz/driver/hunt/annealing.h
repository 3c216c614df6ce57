// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over shapes. It minimises the ratio of
// the local optimum's weight to the rival's, under the worst weights for the shape.
#pragma once

#include "fuzz/driver/class/class.h"
#include "fuzz/driver/hunt/weights.h"

typedef struct {
  uint64_t budget;
  const GraphClass *graphs;
  Random random;

  ShapeSpace space; // of this round
  uint64_t steps_left, round_steps;
  Shape shape;
  double ratio;

  double record_ratio;
  size_t record_edges;
  Trails trails;
} Annealing;

// For the caller to free().
Annealing *annealing_new(uint64_t budget, const GraphClass *graphs, uint64_t seed);

// Tries one shape. True if it has a lower ratio than any before, or as low with fewer edges. The
// caller then frees `record`, a case without options whose start should be a local optimum.
bool annealing_step(Annealing *annealing, Case *record);
