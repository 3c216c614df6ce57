// A numbering of the vertices that keeps neighbours near each other.
#pragma once

#include "fast/graph/adjacency.h"
#include "fast/graph/graph.h"

// Fills `original` and the parts' ranges of vertices, or else sets `is_wide`.
Status renumber_vertices(Graph *graph, const Run *run, const Adjacency *adjacency);

// Then writes the edges by their lower ends, the parts' ranges of them, and where each vertex's
// list will start. It spoils the adjacency lists.
Status renumber_edges(Graph *graph, Run *run, const Adjacency *adjacency, Edge *edges,
                      uint32_t *list_starts);
