// A graph with no small cuts has only a few huge parts. Sweeps then share out slices: equal ranges
// of vertices, between any two of which there may be edges. They run in waves of a few slices that
// lie far apart, so that few edges join two slices of one wave.
#pragma once

#include "fast/graph/graph.h"

// With a count of 0, the parts serve.
typedef struct {
  unsigned shift; // a slice has 2^shift vertices
  uint32_t count;
  uint32_t waves; // a power of two; slice s is in wave s % waves
} Slices;

// So many vertices that no small cut divides call for slices.
Vertex least_wide_range(const Graph *graph, const Run *run);

Slices slices_of(const Graph *graph, const Run *run);

static inline bool are_in_one_wave_apart(Slices slices, Vertex a, Vertex b) {
  const uint32_t difference = (a ^ b) >> slices.shift;
  return difference != 0 && (difference & (slices.waves - 1)) == 0;
}
