// For the complete search: the most that an alternating walk can gain from each vertex within each
// cost. A walk may repeat edges and close triangles, so no trail gains more.
#pragma once

#include "fast/primal/primal.h"

typedef struct {
  Wide *gains; // by cost, vertex, and whether the next edge is added
  uint32_t most_cost;
  Vertex vertices;
} Walks;

// For the present matching, up to the budget or as far as is worth the memory.
Status walks_tabulate(const Graph *graph, Run *run, uint64_t budget, Walks *walks);

static inline Wide *walks_entry(const Walks *walks, uint64_t cost, Vertex v, bool adds) {
  return &walks->gains[2 * (cost * walks->vertices + v) + adds];
}

// Whether an open trail that has reached v with this gain might still end with a positive one.
static inline bool walks_allow(const Walks *walks, uint64_t cost, Vertex v, bool adds, Wide gain) {
  return cost > walks->most_cost || gain + *walks_entry(walks, cost, v, adds) > 0;
}
