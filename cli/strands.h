// A 2-matching falls into strands: chains and rings. A loop is a ring of one edge.
#pragma once

#include "core/tf2m.h"

typedef struct {
  size_t first, length; // among the steps
  bool is_ring;
} Strand;

typedef struct {
  size_t edge; // its index in the matching
  tf2m_vertex from, to;
} Step;

// In the order of their first edges in the matching. A chain starts at its lower end.
// Each edge has u <= v.
typedef struct {
  Strand *strands;
  Step *steps;
  size_t count, ring_count;
} Strands;

// It counts all, and lists at most so many. With none listed there is nothing to free.
Strands strands_of(const tf2m_pair *edges, size_t count, size_t most);
void strands_free(Strands *strands);
