// Building the solver's graph from an instance, in two steps. Between them it has only an outline,
// which takes far less memory than its nodes and links will.
#pragma once

#include "fast/graph/graph.h"

// In the solver's numbering.
typedef struct {
  const Edge *edges; // the instance's own, or else `renumbered`
  Edge *renumbered;
  uint32_t *first; // the edges at v are the graph's incident[first[v] .. first[v + 1])
} Outline;

// Fills all of a zeroed graph but its nodes and links. Both are freed even after a failure.
Status outline_draw(Outline *outline, Graph *graph, Run *run, Problem problem);

Status outline_fill_graph(const Outline *outline, Graph *graph, Run *run);

void outline_free(Outline *outline);
