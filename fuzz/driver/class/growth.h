// A graph that grows an edge at a time, and refuses an edge that would take it out of its class.
#pragma once

#include "fuzz/driver/class/class.h"

typedef struct {
  Vertex *neighbours; // without itself
  uint32_t count, capacity;
  uint64_t mark;
  bool has_loop;
} Neighbourhood;

typedef struct {
  const GraphClass *graphs;
  Case c; // not normalized
  Neighbourhood *around;
  uint64_t mark;
} Growth;

Growth growth_open(const GraphClass *graphs, Vertex vertex_count);
bool growth_add(Growth *growth, CaseEdge edge);

// Gives the graph, normalized, for the caller to free.
Case growth_close(Growth *growth);
